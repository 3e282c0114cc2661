"""Execute one notebook with papermill: `python -m ... SOURCE TARGET PARAMETERS_AS_JSON`."""

import json
import os
import sys
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager


class OwnKernel(AsyncKernelManager):
    """Start this interpreter's kernel, whatever else is registered as "python3"."""

    def __init__(self, **options: Any) -> None:
        super().__init__(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            # Kernels that start together can pick the same TCP port.
            transport="ipc" if os.name == "posix" else "tcp",
            **options,
        )


def execute(source: str, target: str, parameters: str) -> None:
    try:
        # What the cells print goes to our own output, where `relay` reads it.
        papermill.execute_notebook(
            source,
            target,
            json.loads(parameters),
            kernel_name="python3",
            kernel_manager_class=OwnKernel,
            start_timeout=600,  # on a busy computer, a first start can take over a minute
            progress_bar=False,
            stdout_file=sys.stdout,
            stderr_file=sys.stdout,
            request_save_on_cell_execute=False,
        )
    except papermill.PapermillExecutionError as error:
        sys.exit(" ".join(f"{error.ename}: {error.evalue}".split()))
    except RuntimeError as error:  # papermill's client raises it when the kernel is gone
        sys.exit(f"its kernel stopped ({error}). Memory may have run out, or a library crashed.")
    finally:
        _make_valid_json(Path(target))


def _make_valid_json(notebook: Path) -> None:
    """Write Infinity as text. papermill copies it from the parameters, but it is not JSON."""
    if notebook.exists() and b"Infinity" in (content := notebook.read_bytes()):
        valid = json.loads(content, parse_constant=str)
        notebook.write_bytes(json.dumps(valid, indent=1, ensure_ascii=False).encode())


if __name__ == "__main__":
    execute(*sys.argv[1:])
