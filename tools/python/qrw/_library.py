"""The C library, as <qrw/qrw.h> declares it. ctypes releases the GIL for each call."""

from __future__ import annotations

import ctypes
import os
import re
import weakref
from ctypes import POINTER, c_bool, c_char_p, c_int, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any, Callable, NoReturn

from ._errors import InputError, InternalError, LimitError

SONAME = "libqrw.so.0"
NO_LETTER = c_uint32(-1).value
STOP = c_size_t(-1).value


class Question(ctypes.Structure):
    _fields_ = [(name, c_char_p) for name in ("name", "arguments", "summary", "examples")]


class Parameter(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("type", c_int),
        ("value", c_char_p),
        ("help", c_char_p),
        ("fallback", c_char_p),
        ("letter", ctypes.c_char),
        ("least", c_uint64),
        ("most", c_uint64),
        ("choice", ctypes.CFUNCTYPE(c_char_p, c_size_t)),
    ]


class Redex(ctypes.Structure):
    _fields_ = [
        ("position", c_size_t),
        ("length", c_size_t),
        ("replacement", POINTER(c_uint32)),
        ("replacement_length", c_size_t),
        ("rule", c_size_t),
    ]


Choose = ctypes.CFUNCTYPE(c_size_t, c_void_p, POINTER(c_uint32), c_size_t, POINTER(Redex), c_size_t)
Map = ctypes.CFUNCTYPE(None, c_void_p, POINTER(c_uint32), POINTER(c_uint32))
Write = ctypes.CFUNCTYPE(c_bool, c_void_p, c_void_p, c_size_t)


class Strategy(ctypes.Structure):
    _fields_ = [("choose", Choose), ("context", c_void_p), ("memoryless", c_bool)]


_ERROR = POINTER(c_void_p)
_TEXTS = POINTER(c_char_p)

# The result, and then the arguments.
_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "free": (None, c_void_p),
    "suggest": (c_void_p, c_char_p, _TEXTS),
    "error_kind": (c_int, c_void_p),
    "error_message": (c_char_p, c_void_p),
    "error_free": (None, c_void_p),
    "options_new": (c_void_p,),
    "options_free": (None, c_void_p),
    "options_set": (c_bool, c_void_p, c_char_p, c_char_p, _ERROR),
    "options_set_strategy": (None, c_void_p, POINTER(Strategy)),
    "options_cancel": (None, c_void_p),
    "system_load": (c_void_p, c_char_p, c_void_p, _ERROR),
    "system_read": (c_void_p, c_char_p, _ERROR),
    "system_from_coxeter": (c_void_p, c_char_p, c_void_p, _ERROR),
    "system_from_presentation": (c_void_p, c_char_p, c_char_p, c_void_p, _ERROR),
    "system_from_map": (c_void_p, _TEXTS, c_size_t, c_uint32, Map, c_void_p, c_void_p, _ERROR),
    "system_free": (None, c_void_p),
    "letter_name": (c_char_p, c_void_p, c_uint32),
    "word_read": (c_void_p, c_void_p, c_char_p, POINTER(c_size_t), _ERROR),
    "ask": (c_void_p, c_void_p, c_char_p, _TEXTS, c_void_p, _ERROR),
    "answer_write": (c_bool, c_void_p, c_char_p, Write, c_void_p, _ERROR),
    "answer_status": (c_int, c_void_p),
    "answer_limit": (c_char_p, c_void_p),
    "answer_warning": (c_char_p, c_void_p, c_size_t),
    "answer_free": (None, c_void_p),
    "question": (POINTER(Question), c_size_t),
    "question_parameter": (POINTER(Parameter), POINTER(Question), c_size_t),
    "question_formats": (c_void_p, POINTER(Question)),
}


def _load() -> ctypes.CDLL:
    """An installed package holds the library or a link to it, and a checkout has it in build/."""
    package = Path(__file__).resolve().parent
    near = [package / SONAME, package / "../../../build" / SONAME]
    name = os.environ.get("QRW_LIBRARY") or next((str(p) for p in near if p.exists()), SONAME)
    try:
        library = ctypes.CDLL(name)
        for function, (result, *arguments) in _PROTOTYPES.items():
            getattr(library, "qrw_" + function).restype = result
            getattr(library, "qrw_" + function).argtypes = arguments
    except (OSError, AttributeError) as cause:
        raise ImportError(f"qrw cannot use its C library: {cause}") from None
    return library


c = _load()


def version() -> str:
    return decode(c.qrw_version())


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"character {text.index(chr(0)) + 1} of the text is NUL")
    try:
        return text.encode(errors="surrogateescape")
    except UnicodeEncodeError as cause:
        raise InputError(f"character {cause.start + 1} of the text is no Unicode") from None


def encode_all(texts: list[str]) -> ctypes.Array[c_char_p]:
    """An array that ends with NULL."""
    return (c_char_p * (len(texts) + 1))(*map(encode, texts))


def decode(data: bytes) -> str:
    return data.decode(errors="replace")


def take_text(pointer: int) -> str:
    text = decode(ctypes.string_at(pointer))
    c.qrw_free(pointer)
    return text


def keyword(option: str) -> str:
    """The keyword argument that stands for an option."""
    return option.replace("-", "_") + ("_" if option == "class" else "")


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Calls a function whose last argument takes an error, and raises that."""
    error = c_void_p()
    result = function(*arguments, ctypes.byref(error))
    if not error:
        return result
    kind = (InputError, LimitError, InternalError)[c.qrw_error_kind(error)]
    message = decode(c.qrw_error_message(error))
    c.qrw_error_free(error)
    raise kind(re.sub(r"`([a-z-]+)`", lambda found: f"`{keyword(str(found[1]))}`", message))


class Handle:
    """Owns an object of the library, and passes for its pointer."""

    def __init__(self, pointer: int, free: Callable[[int], None]) -> None:
        self._as_parameter_ = c_void_p(pointer)
        # A call that was given up may still use it while the interpreter exits.
        weakref.finalize(self, free, pointer).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("an object of qrw cannot be pickled; store its text() or to_dict()")
