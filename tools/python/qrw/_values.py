"""Python's and Sage's values, as the texts that the library reads."""

from __future__ import annotations

import operator
import os
import re
from typing import Any, Callable, Iterable, Sequence, Union

from ._errors import InputError

Word = Union[str, Iterable[Any]]
"""A text, names of letters, numbers of generators, or an element of a group of Sage's."""

Path = Union[str, "os.PathLike[str]"]

# No name holds these, so a letter of a list can never be read as several.
_NOT_IN_A_NAME = re.compile(r"[\s#,;|()^\[\]]|->|→|^$")


def is_integer(value: object) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, bool)


def _items(value: Any, what: str) -> list[Any]:
    if isinstance(value, (bytes, dict, set, frozenset)) or not (
        hasattr(value, "__iter__") or hasattr(value, "__getitem__")
    ):
        raise InputError(f"{what} cannot be of the type {type(value).__name__}")
    return list(value)


def names(letters: Any) -> list[str]:
    found = [str(letter) for letter in _items(letters, "a list of letters")]
    for place, name in enumerate(found, 1):
        if _NOT_IN_A_NAME.search(name):
            raise InputError(f"item {place}, {name!r}, is not the name of one letter")
    return found


def word(value: Any, has_numbers: Callable[[], bool]) -> str:
    """Integers are generators where the system numbers them, and otherwise names."""
    if isinstance(value, str):
        return value
    if hasattr(value, "Tietze") and value.Tietze() and not has_numbers():
        return str(value)
    items = _items(value.Tietze() if hasattr(value, "Tietze") else value, "a word")
    if items and all(map(is_integer, items)) and has_numbers():
        return "[" + ", ".join(str(operator.index(item)) for item in items) + "]"
    # The blank keeps a first name such as @a from being taken for a file.
    return " " + " ".join(names(items))


def rules(pairs: Any, letters: Any, neutral: object) -> tuple[str, int]:
    """The text of a file, and how many rules it must have."""
    lines = []
    listed: list[str] | None = []  # while every side is a list
    for place, pair in enumerate(
        _items(pairs.items() if isinstance(pairs, dict) else pairs, "rules")
    ):
        sides = [] if isinstance(pair, str) else _items(pair, "a rule")
        if len(sides) != 2:
            raise InputError(f"rule {place + 1} is not a pair of a left and a right side")
        for side in sides:
            if isinstance(side, str) and re.search(r"[\r\n#,;]|->|→", side):
                raise InputError(f"rule {place + 1}: {side!r} is not one word")
            if isinstance(side, str):
                listed = None
            elif listed is not None:
                listed += names(side)
        lines.append(
            " -> ".join((s if isinstance(s, str) else " ".join(names(s))) or "ε" for s in sides)
        )
    alphabet = (
        listed
        if letters is None
        else names(letters.split() if isinstance(letters, str) else letters)
    )
    head = ["letters: " + " ".join(dict.fromkeys(alphabet))] if alphabet else []
    if neutral is not None:
        head.append("neutral: " + names([neutral])[0])
    return "\n".join(head + lines), len(lines)


def matrix(value: Any) -> str:
    if isinstance(value, (str, os.PathLike)):
        return os.fspath(value)
    rows = [_items(row, "a row of a matrix") for row in _items(value, "a matrix")]
    entries = [[re.sub(r"^\+?inf(inity)?$", "inf", str(m).lower()) for m in row] for row in rows]
    return "[" + ", ".join("[" + ", ".join(row) + "]" for row in entries) + "]"


def text(value: Any) -> str:
    """A path, or whatever prints as the text, such as a presented group of Sage's."""
    return str(os.fspath(value) if isinstance(value, os.PathLike) else value)


def _step(value: Any) -> str:
    """An item of a list, which may be a position with its rule, or a word of a family."""
    if not isinstance(value, (list, tuple)):
        return str(value)
    return (":" if all(map(is_integer, value)) else " ").join(map(str, value))


def option(name: str, value: Any) -> str:
    if name == "coxeter":
        return matrix(value)
    if isinstance(value, range) and value.step == 1 and value:
        return f"{value[0]}..{value[-1]}" if name == "p" else ",".join(map(str, value))
    if isinstance(value, (str, bytes)) or name == "presentation":
        return text(value)
    if (
        isinstance(value, Sequence)
        or hasattr(value, "__next__")
        or isinstance(value, (set, frozenset))
    ):
        return ",".join(map(_step, value))
    if name == "time" and hasattr(value, "__float__"):
        return repr(float(value))
    if hasattr(value, "is_integer") and not is_integer(value) and value.is_integer():
        return str(int(value))
    return text(value)
