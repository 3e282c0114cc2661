"""From a file to lines of text."""

import codecs
import io
import re
from pathlib import Path

import numpy as np
from charset_normalizer import from_bytes

from .._support.checks import Array
from .._support.remedies import Message, Option

MAX_BYTES = 100_000_000
MAX_LINES = 11_000_000  # the most rows that a table may have, and room for other lines
MAX_LINE_LENGTH = 1_000_000
EVIDENCE = 100_000  # bytes from which an encoding is guessed
MOST_CONTROL_CHARACTERS = 0.01  # as a share of any text
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_TEXT = (b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF")  # how .xls, .gz and .pdf files begin
WINDOWS_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)] + ["gbk"]


class Lines:
    """The lines of a text, numbered from 1. One buffer holds them, to save time and memory."""

    def __init__(self, text: str) -> None:
        self.data = text.encode(errors="replace") + b"\n"
        if self.data.count(b"\n") > MAX_LINES:
            raise ValueError(f"the file has more lines than the limit of {MAX_LINES:,}")
        # Line n is data[ends[n - 1] : ends[n]].
        self.ends = np.r_[0, np.flatnonzero(np.frombuffer(self.data, np.uint8) == ord("\n")) + 1]
        if (lengths := np.diff(self.ends)).max() > MAX_LINE_LENGTH:
            number = lengths.argmax() + 1
            raise ValueError(f"line {number} is past the limit of {MAX_LINE_LENGTH:,} bytes")

    def __getitem__(self, number: int) -> str:
        return self.data[self.ends[number - 1] : self.ends[number] - 1].decode()

    def joined(self, numbers: Array) -> bytes:
        """Return the lines with these ascending numbers, as UTF-8."""
        breaks = np.flatnonzero(np.diff(numbers) != 1)
        starts = self.ends[numbers[np.r_[0, breaks + 1]] - 1]
        stops = self.ends[numbers[np.r_[breaks, -1]]]
        return b"".join(self.data[start:stop] for start, stop in zip(starts, stops, strict=True))


def read_bytes(path: Path) -> bytes:
    """Return the file's bytes, unless there are too many."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)  # a pipe has no size
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    return data


def decode_lines(data: bytes, encoding: str | None) -> Lines:
    """Return the lines of a text file, whatever ends them."""
    if data.startswith(NOT_TEXT):
        raise ValueError("the file is an .xls, a PDF or compressed; save the table as CSV or .xlsx")
    encoding = encoding or _guess_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"encoding must name a text encoding, got {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = Message(f"line {line} is not {encoding} text; give another ", Option("encoding"))
        raise ValueError(cause) from None
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        text = _without_padding(text)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Lines(text)


def _without_padding(text: str) -> str:
    """Return the text with blanks for the NULs that pad a title.

    Within a number, NULs mark lost data. There they become U+FFFD, so that the cell is refused.
    """
    head = text[:EVIDENCE]
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", head)) > MOST_CONTROL_CHARACTERS * len(head):
        raise ValueError("the file is not text; save the table as CSV or .xlsx")
    return re.sub(r"(?<=[\d.,])\0+(?=[\d.])", "\ufffd", text).replace("\0", " ")


def _guess_encoding(data: bytes) -> str:
    """Return the likeliest encoding. A wrong code page can garble a name, but never a digit."""
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = re.sub(rb"(?:\0\0){2,}", b"", data[:4000])  # less any padding
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Western text has lone accents and symbols, which are too few for a detector.
        if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
            best = from_bytes(_doubtful_words(data), cp_isolation=WINDOWS_PAGES).best()
            return best.encoding if best else "latin-1"
        return "cp1252"
    return "utf-8"


def _doubtful_words(data: bytes) -> bytes:
    """Return the words of the lines that are not ASCII, wherever in the file those stand."""
    phrases: dict[bytes, None] = {}  # a label that every row repeats must not crowd out the rest
    size = 0
    for line in io.BytesIO(data.replace(b"\r", b"\n")):
        if not line.isascii() and size < EVIDENCE:
            phrase = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]+", line[:MAX_LINE_LENGTH]))
            size += len(phrase) * (phrase not in phrases)
            phrases[phrase] = None
    return b" ".join(phrases)
