"""Proven values for Lindblad equations and quantum continuous-time Markov chains.

>>> import qctmc
>>> result = qctmc.mesolve([[0, 1], [1, 0]], [1, 0], [0, 0.5], c_ops=[], e_ops=[[[1, 0], [0, -1]]])
>>> result.expect[0][-1].mid
0.5403023058681398

`mesolve` and `steadystate` enclose what QuTiP's functions approximate. `check`, `bounds` and `sweep` answer formulas
about a `Model` or a file. `validate` and `hunt` test a solver or a checker of yours.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._native import VERSION as _VERSION

__version__ = _VERSION

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
else:
    # The names are loaded at their first use, so that the command and its worker start without NumPy.
    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            api = import_module("._api", __name__)
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
