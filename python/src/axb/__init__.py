"""Least-squares solutions of AXB = F on a network of agents."""

from ._call import AxbWarning, ConvergenceWarning
from ._compare import Comparison, compare
from ._errors import InputError, JvmError, ResourceError, SetupError
from ._options import options
from ._solve import Result, solve
from ._written import Table

__all__ = [
    "AxbWarning",
    "Comparison",
    "ConvergenceWarning",
    "InputError",
    "JvmError",
    "ResourceError",
    "Result",
    "SetupError",
    "Table",
    "compare",
    "options",
    "solve",
]
