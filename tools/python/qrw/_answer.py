"""Answers: the JSON of a command as attributes, and its other formats on demand."""

from __future__ import annotations

import ctypes
import functools
import json
import pathlib
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Iterable, Iterator

from . import _display, _values
from ._calls import Call, Turn
from ._errors import InputError, LimitError
from ._library import Handle, Write, c, call, decode, encode, keyword

if TYPE_CHECKING:
    from ._system import System

# JSON holds numbers of any size as strings. Letters have names such as "1" too, so keys decide.
_COUNTS = {"words", "sequences", "tables", "up_to_renaming", "cyclic", "size", "seed"}
_LISTS_OF_COUNTS = {"normal_words", "series"}
_LISTS_OF_FRACTIONS = {"bound", "coefficients"}
_VERDICTS = ("equal", "divides", "verified")


def _integer(digits: str) -> int:
    # int() alone refuses more than 4300 digits.
    return int(Decimal(digits))


def _convert(value: Any, key: str, parent: str) -> Any:
    if isinstance(value, dict):
        return Record(value, key)
    if isinstance(value, str) and key in _COUNTS and value.isdigit():
        return _integer(value)
    if not isinstance(value, list):
        return value
    if _LISTS_OF_COUNTS & {key, parent}:
        return [_integer(item) if isinstance(item, str) else item for item in value]
    if key in _LISTS_OF_FRACTIONS and parent != "words":
        return [Fraction(item) if isinstance(item, str) else item for item in value]
    return [item if isinstance(item, str) else _convert(item, "", key) for item in value]


class Record:
    """An object of the JSON. Its keys are attributes, and `class` is called `class_`."""

    __module__ = "qrw"

    def __init__(self, members: dict[str, Any], key: str = "") -> None:
        self._members = members
        self._key = key
        self._converted: dict[str, Any] = {}

    def _json(self) -> dict[str, Any]:
        return self._members

    def to_dict(self) -> dict[str, Any]:
        """A copy of the JSON as the command prints it, in which large counts are strings."""
        copy: dict[str, Any] = json.loads(json.dumps(self._json()))
        return copy

    def __getitem__(self, key: str) -> Any:
        if key not in self._converted:
            self._converted[key] = _convert(self._json()[key], key, self._key)
        return self._converted[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._json())

    def __getattr__(self, name: str) -> Any:
        key = "class" if name == "class_" else name
        if name.startswith("_"):
            raise AttributeError(name)
        if key not in self._json():
            raise AttributeError(
                f"there is no '{name}' here, only: {', '.join(map(keyword, self))}"
            )
        return self[key]

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *map(keyword, self)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._json() == other._json()

    def __repr__(self) -> str:
        members = (f"{key}={'…' if key == 'certificate' else repr(self[key])}" for key in self)
        return f"Record({', '.join(members)})"


class Answer(Record):
    """What a command answers. It prints as the program does, and shows itself in a notebook."""

    __module__ = "qrw"

    def __init__(self, handle: Handle, turn: Turn, formats: list[str]) -> None:
        super().__init__({})
        self._handle = handle
        self._turn = turn
        self.formats = formats
        """The formats that its command can write, such as "csv", "tex" or "svg"."""
        self.exit_status: int = c.qrw_answer_status(handle)
        """That of the program: 1 for a no, 2 for bad input among several, 3 if it is partial."""
        self.warnings: list[str] = []
        while warning := c.qrw_answer_warning(handle, len(self.warnings)):
            self.warnings.append(decode(warning))

    def _json(self) -> dict[str, Any]:
        self._members = self._members or json.loads(self.data("json"))
        return self._members

    def data(self, format: str) -> bytes:
        """The bytes of a file with that ending, such as "png"."""
        pieces: list[bytes] = []

        def write(_: object, start: int, size: int) -> bool:
            pieces.append(ctypes.string_at(start, size))
            return True

        name = encode(format)
        job = functools.partial(call, c.qrw_answer_write, self._handle, name, Write(write), None)
        Call(self._turn).run(job)
        return b"".join(pieces)

    def text(self, format: str = "txt") -> str:
        """The text of a file with that ending, such as "csv", "tex" or "tikz"."""
        if format in ("png", "pdf"):
            raise InputError(f"{format} is not text; data() gives its bytes")
        return decode(self.data(format))

    def save(self, path: _values.Path) -> None:
        """Writes a file in the format of its ending."""
        file = pathlib.Path(path)
        file.write_bytes(self.data(file.suffix[1:].lower() or "txt"))

    def to_system(self) -> System:
        """The rules that complete, derive, show or hunt has given."""
        from ._system import System

        return System.from_rules(self.text("qrw"))

    def __bool__(self) -> bool:
        """The verdict of equal, divides or verify. If it is unknown, it is an error."""
        verdicts = [self[key] for key in _VERDICTS if key in self._json()]
        if None in verdicts:
            raise LimitError(f"the answer is unknown: {decode(c.qrw_answer_limit(self._handle))}")
        return all(verdicts)

    def __repr__(self) -> str:
        return self.text().rstrip("\n")

    def _repr_html_(self) -> str:
        return _display.html(repr(self), self._text_if_any("csv"), self._repr_svg_())

    def _repr_svg_(self) -> str | None:
        return self._text_if_any("svg")

    def _text_if_any(self, format: str) -> str | None:
        try:
            return self.text(format) if format in self.formats else None
        except (InputError, LimitError):
            return None
