"""The reader's options, checked before the file is opened."""

import numbers
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

Key = str | int
Code = str | float
MARKS = ",;\t |:~^&"  # that may be given as the delimiter


@dataclass(frozen=True)
class Options:
    """The options of `read_samples`, and three that only the command and the notebook offer."""

    x: Key | Sequence[Key] | None = None
    y: Key | None = None
    decimal: str | None = None
    dayfirst: bool | None = None
    encoding: str | None = None
    missing: Code | Sequence[Code] | None = None
    date_format: str | None = None
    sheet: Key | None = None
    block: Key | None = None
    errors: Key | None = None
    xmin: Any = None
    xmax: Any = None
    delimiter: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise ValueError(f"decimal must be '.' or ',', got {self.decimal!r}")
        if self.delimiter not in (None, *MARKS):
            raise ValueError(f"delimiter must be one of {MARKS!r}, got {self.delimiter!r:.60}")
        if self.dayfirst not in (None, True, False):
            raise ValueError(f"dayfirst must be True or False, got {self.dayfirst!r}")
        if self.date_format is not None and not (
            isinstance(self.date_format, str) and "%" in self.date_format
        ):
            raise ValueError(f"date_format must be like '%y.%m.%d %H:%M', got {self.date_format!r}")
        if self.x is not None and not (listed(self.x) and all(map(_is_key, listed(self.x)))):
            raise TypeError(f"x must be a column's name or number, or a list, got {self.x!r:.60}")
        for name in ("y", "errors", "sheet", "block"):
            key = getattr(self, name)
            if key is not None and not _is_key(key):
                raise TypeError(f"{name} must be a name or a number, got {key!r:.60}")
        for code in listed(self.missing):
            if isinstance(code, bool) or not isinstance(code, str | numbers.Real):
                raise TypeError(f"missing must hold numbers or text, got {code!r:.60}")


def listed(value: Any) -> list[Any]:
    """Return none, one or several values as a list."""
    if value is None:
        return []
    return list(value) if hasattr(value, "__len__") and not isinstance(value, str) else [value]


def folded(name: str) -> str:
    """Return a name without capitals and in one Unicode form, so that names can be compared."""
    return unicodedata.normalize("NFKC", name).casefold()


def position(key: Key, count: int, names: Sequence[str] = ()) -> int | None:
    """Return the index that a name, a number or a number's text stands for among `count` things."""
    for fold in (str, folded):
        if fold(str(key)) in (known := list(map(fold, names))):
            return known.index(fold(str(key)))
    is_number = str(key).removeprefix("-").isdecimal()
    return int(key) % count if is_number and -count <= int(key) < count else None


def _is_key(key: Any) -> bool:
    return isinstance(key, str | numbers.Integral) and not isinstance(key, bool)
