"""String rewriting, with the steps counted.

A System has a method for each command of the program qrw, and each method has a keyword for each
flag. The commands that take no system are functions here.

>>> import qrw
>>> qrw.System("braid:4").worst(p=range(2, 7)).results[-1].steps
15
"""

from ._answer import Answer, Record
from ._errors import Error, InputError, InternalError, LimitError
from ._library import version as _version
from ._questions import Redex
from ._system import System, derive, hunt, systems

__version__ = _version()
__all__ = [
    "Answer",
    "Error",
    "InputError",
    "InternalError",
    "LimitError",
    "Record",
    "Redex",
    "System",
    "derive",
    "hunt",
    "systems",
]
