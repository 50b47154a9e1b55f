"""Least-squares solutions of AXB = F on a network of agents."""

from ._call import AxbWarning, ConvergenceWarning
from ._compare import Comparison, compare
from ._errors import InputError, JvmError, ResourceError, SetupError
from ._fit import fit
from ._model import Model, predict
from ._options import options
from ._solve import Result, solve
from ._written import Table

__all__ = [
    "AxbWarning",
    "Comparison",
    "ConvergenceWarning",
    "InputError",
    "JvmError",
    "Model",
    "ResourceError",
    "Result",
    "SetupError",
    "Table",
    "compare",
    "fit",
    "options",
    "predict",
    "solve",
]
