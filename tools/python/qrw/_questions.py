"""The library's table of questions, as functions with signatures and help."""

from __future__ import annotations

import contextlib
import inspect
import itertools
import json
import os
import tempfile
import textwrap
import warnings
from typing import Any, Callable, Iterator, NamedTuple, Optional

from . import _library, _values
from ._answer import Answer, Record
from ._calls import Call, Turn
from ._errors import InputError
from ._library import Handle, c, call, decode, encode, encode_all, keyword

# By QrwType.
_ANNOTATIONS = ["bool", "str", "Path", "str", "str | list[str]", "int"]
_ANNOTATIONS += ["int | Iterable[int]", "float | str", "int | str"]
_SWITCH = 0

_OWN_STRATEGY = """
`strategy` may also be a function of the word and its list of Redex, which returns one of them, or
None to stop. With `memoryless=True` it promises that the word alone decides, and cycles are found.
"""


class Redex(NamedTuple):
    """A place where a rule applies. Positions and rules count from 1, as in the program."""

    position: int
    length: int
    replacement: list[str]
    rule: int


Strategy = Callable[[list[str], list[Redex]], Optional[Redex]]


def _describe(parameter: _library.Parameter) -> str:
    choices = itertools.takewhile(bool, map(parameter.choice, itertools.count()))
    text = decode(parameter.help)
    if parameter.choice:
        text += ": " + ", ".join(map(decode, choices))
    if parameter.fallback:
        text += f" (default: {decode(parameter.fallback)})"
    return textwrap.fill(f"{keyword(decode(parameter.name))}: {text}", 88, subsequent_indent="    ")


def _set_strategy(
    job: Call, strategy: Strategy, memoryless: bool, name: Callable[[int], str]
) -> object:
    """Returns what must live as long as the call."""

    def ask(word: list[str], redexes: list[Redex]) -> int:
        choice = strategy(word, list(redexes))
        if choice is not None and not (isinstance(choice, Redex) and choice in redexes):
            raise InputError(f"the strategy returned {choice!r}, which is none of the redexes")
        return _library.STOP if choice is None else redexes.index(choice)

    def choose(_: object, letters: Any, length: int, found: Any, count: int) -> int:
        word = [name(letter) for letter in letters[:length]]
        redexes = [
            Redex(
                r.position,
                r.length,
                [name(x) for x in r.replacement[: r.replacement_length]],
                r.rule,
            )
            for r in found[:count]
        ]
        return job.call_back(lambda: ask(word, redexes), _library.STOP)

    callback = _library.Choose(choose)
    c.qrw_options_set_strategy(job.options, _library.Strategy(callback, None, memoryless))
    return callback


@contextlib.contextmanager
def _argument(system: Any, name: str, value: Any) -> Iterator[str]:
    if name == "result" and isinstance(value, (Record, dict)):
        with tempfile.NamedTemporaryFile("w", prefix="result-", suffix=".json") as file:
            json.dump(value.to_dict() if isinstance(value, Record) else value, file)
            file.flush()
            yield file.name
    elif name in ("result", "systems"):
        yield os.fspath(value)
    else:
        yield _values.word(value, lambda: bool(system._numbers_generators))


class Question:
    def __init__(self, row: Any) -> None:
        self.name = decode(row.contents.name)
        self.formats = _library.take_text(c.qrw_question_formats(row)).split()
        arguments = decode(row.contents.arguments).lower().split()
        self.takes_system = bool(arguments)
        self.arguments = [name.split(".")[0] for name in arguments[1:]]
        rows = (c.qrw_question_parameter(row, index) for index in itertools.count())
        parameters = [found.contents for found in itertools.takewhile(bool, rows)]
        self.parameters = {keyword(decode(found.name)): found for found in parameters}
        summary = decode(row.contents.summary)
        self.help = "\n".join(
            [summary[0].upper() + summary[1:] + ".", "", *map(_describe, parameters)]
        )
        self.help += _OWN_STRATEGY * (self.name == "run")
        self.signature = self._sign(takes_more=arguments == ["system..."])

    def _sign(self, takes_more: bool) -> inspect.Signature:
        Name = inspect.Parameter
        names = [Name("self", Name.POSITIONAL_ONLY)] * self.takes_system
        names += [
            Name(
                name,
                Name.POSITIONAL_OR_KEYWORD,
                annotation="Answer | Path" if name == "result" else "Word",
            )
            for name in self.arguments
        ]
        names += [Name("systems", Name.VAR_POSITIONAL, annotation="Path")] * takes_more
        types = {name: found.type for name, found in self.parameters.items()}
        if self.name == "run":
            types["memoryless"] = _SWITCH
        names += [
            Name(
                name,
                Name.KEYWORD_ONLY,
                default=False if kind == _SWITCH else None,
                annotation=_ANNOTATIONS[kind],
            )
            for name, kind in types.items()
        ]
        return inspect.Signature(names, return_annotation="Answer")

    def set_options(self, job: Call, keywords: dict[str, Any]) -> None:
        for name, value in keywords.items():
            if name not in self.parameters:
                hint = _library.take_text(
                    c.qrw_suggest(encode(name), encode_all([*self.parameters]))
                )
                raise TypeError(f"{self.name}() has no keyword '{name}'{hint}")
            option = self.parameters[name]
            if option.type == _SWITCH and value not in (True, False, None):
                raise InputError(f"`{name}` is True or False, not {value!r}")
            if value is not None and (value or option.type != _SWITCH):
                text = None if option.type == _SWITCH else encode(_values.option(name, value))
                call(c.qrw_options_set, job.options, option.name, text)

    def ask(self, values: tuple[Any, ...], keywords: dict[str, Any]) -> Answer:
        """The first value is the System, if the question takes one."""
        words = {name: keywords.pop(name) for name in self.arguments if name in keywords}
        given = self.signature.bind(*values, **words).arguments
        system = given.pop("self", None)
        turn = system._turn if system is not None else Turn()
        job = Call(turn)
        kept = []
        if self.name == "run":
            memoryless = bool(keywords.pop("memoryless", False))
            if callable(keywords.get("strategy")):
                namer = system._namer(bool(keywords.get("erase_neutral")))
                kept.append(_set_strategy(job, keywords.pop("strategy"), memoryless, namer))
        self.set_options(job, keywords)
        pairs = [("systems", other) for other in given.pop("systems", ())] + list(given.items())
        with contextlib.ExitStack() as files:
            texts = encode_all([files.enter_context(_argument(system, *pair)) for pair in pairs])

            def work(_: object = kept) -> Answer:
                handle = system._handle if system is not None else None
                found = call(c.qrw_ask, handle, encode(self.name), texts, job.options)
                return Answer(Handle(found, c.qrw_answer_free), turn, self.formats)

            answer = job.run(work)
        for warning in answer.warnings:
            warnings.warn(warning, stacklevel=3)
        return answer

    def function(self) -> Callable[..., Answer]:
        def function(*values: Any, **keywords: Any) -> Answer:
            return self.ask(values, keywords)

        function.__name__ = self.name
        function.__qualname__ = "System." * self.takes_system + self.name
        function.__module__ = "qrw"
        function.__doc__ = self.help
        setattr(function, "__signature__", self.signature)
        return function


QUESTIONS = {
    question.name: question
    for question in map(Question, itertools.takewhile(bool, map(c.qrw_question, itertools.count())))
}
