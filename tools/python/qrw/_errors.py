"""What can go wrong. A limit that is reached in a search is no error, but a partial answer."""


class Error(Exception):
    """The base of the errors of qrw."""

    __module__ = "qrw"


class InputError(Error, ValueError):
    """The input is wrong, or past a stated limit."""

    __module__ = "qrw"


class LimitError(Error):
    """The input is fine, but the job is too large."""

    __module__ = "qrw"


class InternalError(Error):
    """A fault of qrw itself. Please report it."""

    __module__ = "qrw"
