"""Run notebooks side by side, and leave no process behind."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from .._support.files import write_files
from .relay import Relay

STOPPING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
LARGEST_PRODUCT = 2**22  # bytes; generous for an executed notebook or a figure


@dataclass(frozen=True)
class Job:
    """One notebook, executed into `folder`/`name`.ipynb."""

    name: str
    notebook: Path
    parameters: dict[str, Any]
    scratch: Path

    @property
    def folder(self) -> Path:
        return self.scratch / self.name


class JobFailed(ChildProcessError):
    """A notebook did not finish its work."""

    def __init__(self, job: Job, reason: str) -> None:
        super().__init__(f"{job.name} failed: {reason}")
        self.job = job


def run_jobs(jobs: Sequence[Job]) -> None:
    """Run all jobs. Raise JobFailed at the first failure, KeyboardInterrupt on a signal."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    slots = (cores or 1) + 1  # a kernel spends part of its life waiting
    waiting, finished, relay = list(jobs), 0, Relay()
    running: dict[subprocess.Popen[bytes], tuple[Job, float]] = {}
    with _deferred_signals() as signals:
        try:
            while waiting or running:
                while waiting and len(running) < slots:
                    job = waiting.pop(0)
                    running[_start(job)] = job, time.monotonic()
                    print(f"      {job.name} running", flush=True)
                time.sleep(0.02)
                if signals:
                    raise KeyboardInterrupt
                ended = [process for process in running if process.poll() is not None]
                for job, _ in running.values():
                    relay.pass_on(job.name, job.folder / "printed")
                for process in ended:
                    job, started = running.pop(process)
                    if process.returncode:
                        raise JobFailed(job, _reason(job))
                    finished += 1
                    seconds = time.monotonic() - started
                    print(f"[{finished}/{len(jobs)}] {job.name} took {seconds:.1f} s", flush=True)
        finally:
            for process in running:
                _stop(process)


@contextlib.contextmanager
def _deferred_signals() -> Iterator[list[int]]:
    """Note signals instead of raising, so that none lands between a start and its record."""
    received: list[int] = []
    kinds = [kind for kind in signal.Signals if kind.name in STOPPING_SIGNALS]
    previous = {
        kind: signal.signal(kind, lambda number, _: received.append(number))
        for kind in kinds
        if signal.getsignal(kind) != signal.SIG_IGN  # as under nohup
    }
    try:
        yield received
    finally:
        for kind, handler in previous.items():
            signal.signal(kind, handler)


def _start(job: Job) -> subprocess.Popen[bytes]:
    # papermill reads braces in a path as a template, so it gets plain relative names.
    write_files(job.folder, {"source.ipynb": job.notebook.read_bytes()})
    worker = [sys.executable, "-m", f"{__package__}.worker"]
    with (job.folder / "printed").open("wb") as printed, (job.folder / "log").open("wb") as log:
        return subprocess.Popen(
            [*worker, "source.ipynb", f"{job.name}.ipynb", json.dumps(job.parameters)],
            cwd=job.folder,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=log,
            # Ctrl-C must reach this process alone: the first is for POSIX, the second for Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )


def _stop(process: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(psutil.NoSuchProcess):
        worker = psutil.Process(process.pid)
        worker.suspend()  # or it could start a kernel after we have looked
        for kernel in worker.children(recursive=True):
            with contextlib.suppress(psutil.NoSuchProcess):
                kernel.kill()
    process.kill()
    process.wait()


def _reason(job: Job) -> str:
    # On a full disk a worker fails in many ways, and cannot even write its log.
    try:
        write_files(job.folder, {"probe": bytes(LARGEST_PRODUCT)})
    except OSError as error:
        return f"{job.scratch.parent}: {error.strerror}. Set TMPDIR to use another folder."
    lines = (job.folder / "log").read_text("utf-8", errors="replace").strip().splitlines()
    return lines[-1] if lines else "its process was killed"
