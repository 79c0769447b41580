"""Long calls run on a thread of their own, so that the caller's can take Ctrl-C."""

from __future__ import annotations

import queue
import threading
from typing import Callable, TypeVar, cast

from ._errors import Error
from ._library import Handle, c

T = TypeVar("T")

# A signal that reaches another thread does not wake a waiting one.
POLL_SECONDS = 0.05


class Turn:
    """A system and its answers serve one call at a time."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.calling_back: int | None = None  # the thread that runs a callback of the call


class Call:
    """One call of the library. Its callbacks run on the caller's thread, as Sage requires."""

    def __init__(self, turn: Turn) -> None:
        self.options = Handle(c.qrw_options_new(), c.qrw_options_free)
        self._turn = turn
        self._requests: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._is_given_up = False

    def call_back(self, function: Callable[[], T], otherwise: T) -> T:
        """For the library's thread. Gives `otherwise` once the caller has left."""
        if self._is_given_up:
            return otherwise
        self._requests.put(function)
        reply = self._replies.get()
        return otherwise if self._is_given_up else cast(T, reply)

    def run(self, job: Callable[[], T]) -> T:
        """After an exception, the job is cancelled and ends by itself, without being waited for."""
        if self._turn.calling_back == threading.get_ident():
            raise Error("a strategy cannot ask the system that it runs on; make a second System")
        results: list[T] = []
        failures: list[BaseException] = []

        def work() -> None:
            try:
                with self._turn.lock:
                    if not self._is_given_up:
                        results.append(job())
            except BaseException as failure:
                failures.append(failure)
            self._requests.put(None)

        try:
            threading.Thread(target=work, name="qrw", daemon=True).start()
            self._serve()
        except BaseException:
            self._is_given_up = True
            c.qrw_options_cancel(self.options)
            self._replies.put(None)
            raise
        if failures:
            raise failures.pop().with_traceback(None)
        return results.pop()

    def _serve(self) -> None:
        while True:
            try:
                request = self._requests.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            if request is None:
                return
            try:
                self._turn.calling_back = threading.get_ident()
                reply = request()
            finally:
                self._turn.calling_back = None
            self._replies.put(reply)
