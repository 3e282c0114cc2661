"""Print any text to any stream: one in cp1252, as on Windows, or a pipe that is closed early."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

SIGNS = {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "≈": "~", "∞": "inf", "√": "sqrt", "…": "..."}


@contextmanager
def tolerate_closed_pipes() -> Iterator[None]:
    """Let a command finish its work in silence when its reader stops reading, as `head` does."""
    streams = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = (stream and _Unbreakable(stream) for stream in streams)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = streams


class _Unbreakable:
    """A stream that goes to the null device once its pipe has broken."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()  # or the pipe would break later, out of our reach
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            with open(os.devnull, "wb") as null:
                os.dup2(null.fileno(), self._stream.fileno())
        return len(text)


@contextmanager
def tolerate_any_text() -> Iterator[None]:
    """Have stdout and stderr spell out what their encoding lacks, instead of failing.

    The encoding itself stays, because it is what the program that reads our output expects.
    """
    codecs.register_error("tikhonov-spell", _spell_out)
    streams = [each for each in (sys.stdout, sys.stderr) if isinstance(each, io.TextIOWrapper)]
    handlers = [stream.errors for stream in streams]
    for stream in streams:
        stream.reconfigure(errors="tikhonov-spell")
    try:
        yield
    finally:
        for stream, handler in zip(streams, handlers, strict=True):
            stream.reconfigure(errors=handler)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    spelt = "".join(map(_in_ascii, error.object[error.start : error.end]))
    return re.sub(r"(?<=[_^][\d-])[_^]", "", spelt), error.end  # 10^-6, not 10^-^6


def _in_ascii(character: str) -> str:
    """Write λ as lambda, ≤ as <=, ₂ as _2 and ⁶ as ^6, and escape what has no such spelling."""
    plain = unicodedata.normalize("NFKC", character)
    plain = SIGNS.get(plain, plain)
    match unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split():
        case ["GREEK", size, "LETTER", letter]:
            return letter.lower() if size == "SMALL" else letter.title()
        case words if plain.isascii():
            return ("_" if "SUBSCRIPT" in words else "^" if "SUPERSCRIPT" in words else "") + plain
    return character.encode("ascii", "backslashreplace").decode()
