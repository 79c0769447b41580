"""Systems, and the ways to make one."""

from __future__ import annotations

import ctypes
import functools
import os
from typing import TYPE_CHECKING, Any, Callable, Hashable, Iterable, TypeVar

from . import _library, _values
from ._answer import Answer
from ._calls import Call, Turn
from ._errors import InputError
from ._library import Handle, c, call, decode, encode, encode_all
from ._questions import QUESTIONS

Letter = TypeVar("Letter", bound=Hashable)

MOST_MAP_LETTERS = 4096  # the library's limit, which is checked before the function is called


class System:
    """A rewriting system. It has a method for each command that takes a SYSTEM.

    `source` is a built-in such as "braid:4", a path, rules such as "b a -> a b", or a presentation
    such as "<a,b | aba=bab>", whose relations are then the rules. Every way of making a system
    takes the keywords `time`, `memory` and `threads`.
    """

    __module__ = "qrw"

    def __init__(self, source: Any, **limits: Any) -> None:
        if not isinstance(source, (str, os.PathLike)) and not hasattr(source, "relations"):
            raise InputError(
                f"a system is a text or a path, not of the type {type(source).__name__}"
            )
        text = _values.text(source)
        name = encode(text)
        self._make(repr(text), limits, lambda options: call(c.qrw_system_load, name, options))

    def _make(self, origin: str, limits: dict[str, Any], make: Callable[[Handle], Any]) -> System:
        unknown = limits.keys() - {"time", "memory", "threads"}
        if unknown:
            raise TypeError(f"a system takes no keyword '{min(unknown)}'; give it to the method")
        self._origin = origin if len(origin) <= 80 else origin[:79] + "…"
        self._turn = Turn()
        job = Call(self._turn)
        QUESTIONS["show"].set_options(job, limits)
        self._handle = job.run(lambda: Handle(make(job.options), c.qrw_system_free))
        return self

    @classmethod
    def from_rules(
        cls,
        rules: str | Iterable[tuple[_values.Word, _values.Word]],
        letters: _values.Word | None = None,
        neutral: object = None,
    ) -> System:
        """From the text of a file, or from pairs of sides, each a text or a list of letters."""
        if isinstance(rules, str):
            head, count = _values.rules([], letters, neutral)[0], None
            text = f"{head}\n{rules}" if head else rules
        else:
            text, count = _values.rules(rules, letters, neutral)
        data = encode(text)
        system = cls.__new__(cls)._make("from rules", {}, lambda _: call(c.qrw_system_read, data))
        if count is not None and len(system.rules) != count:
            raise InputError(f"the {count} pairs read as {len(system.rules)} rules")
        return system

    @classmethod
    def from_map(
        cls,
        letters: Iterable[Letter],
        function: Callable[[Letter, Letter], Iterable[Letter]],
        neutral: Letter | None = None,
        name: Callable[[Letter], str] = str,
        **limits: Any,
    ) -> System:
        """From a function that returns the pair F(s t), for any two letters s and t.

        A letter may be any hashable value, and `name` gives its name. `neutral` is the one that
        stands for 1. Raises InputError, with a counterexample, if F is no normalisation.
        """
        listed = list(letters)
        numbers = {letter: number for number, letter in enumerate(listed)}
        if len(listed) > MOST_MAP_LETTERS:
            raise InputError(f"a table takes up to {MOST_MAP_LETTERS} letters, not {len(listed)}")
        if neutral is not None and neutral not in numbers:
            raise InputError(f"the neutral letter {neutral!r} is none of the letters")
        names = encode_all(_values.names(map(name, listed)))

        def image(s: Letter, t: Letter) -> tuple[int, int]:
            pair = function(s, t)
            try:
                u, v = pair
                return numbers[u], numbers[v]
            except (TypeError, ValueError, KeyError):
                raise InputError(
                    f"F({s!r}, {t!r}) is {pair!r}, which is no pair of letters"
                ) from None

        table = [[image(s, t) for t in listed] for s in listed]

        def look_up(_: object, s: Any, t: Any) -> None:
            s[0], t[0] = table[s[0]][t[0]]

        arguments = (
            names,
            len(listed),
            _library.NO_LETTER if neutral is None else numbers[neutral],
        )
        return cls.__new__(cls)._make(
            "from a map",
            limits,
            lambda options: call(
                c.qrw_system_from_map, *arguments, _library.Map(look_up), None, options
            ),
        )

    @classmethod
    def from_coxeter(cls, matrix: Any, **limits: Any) -> System:
        """The greedy normalisation of an Artin-Tits monoid. For ∞, write -1, 0 or infinity."""
        text = encode(_values.matrix(matrix))
        return cls.__new__(cls)._make(
            "from a Coxeter matrix",
            limits,
            lambda options: call(c.qrw_system_from_coxeter, text, options),
        )

    @classmethod
    def from_presentation(
        cls, presentation: Any, family: str | Iterable[str] | None = None, **limits: Any
    ) -> System:
        """The greedy normalisation of a monoid such as "<a,b | aba=bab>", on a Garside family.

        For a monoid without one, use System(presentation).complete(quadratic=True).to_system().
        """
        text = encode(_values.text(presentation))
        words = None if family is None else encode(_values.option("family", family))
        return cls.__new__(cls)._make(
            "from a presentation",
            limits,
            lambda options: call(c.qrw_system_from_presentation, text, words, options),
        )

    @property
    def letters(self) -> list[str]:
        return list(self.show().letters)

    @property
    def rules(self) -> list[tuple[list[str], list[str]]]:
        return [(rule.left, rule.right) for rule in self.show().rules]

    @functools.cached_property
    def _numbers_generators(self) -> bool:
        def reads_a_number() -> bool:
            word = c.qrw_word_read(self._handle, b"[1]", ctypes.c_size_t(), None)
            c.qrw_free(word)
            return bool(word)

        return Call(self._turn).run(reads_a_number)

    def _namer(self, is_erased: bool) -> Callable[[int], str]:
        """The names of the letters, for the thread of a call."""
        if is_erased:
            return list(self.show(erase_neutral=True).letters).__getitem__
        return functools.cache(lambda letter: decode(c.qrw_letter_name(self._handle, letter)))

    def __repr__(self) -> str:
        return f"<qrw.System {self._origin}>"

    if TYPE_CHECKING:

        def __getattr__(self, question: str) -> Callable[..., Answer]:
            ...


for _question in QUESTIONS.values():
    if _question.takes_system:
        setattr(System, _question.name, _question.function())

derive = QUESTIONS["derive"].function()
hunt = QUESTIONS["hunt"].function()
systems = QUESTIONS["systems"].function()
