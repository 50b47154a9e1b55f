"""Recognises values, among them those of libraries that the package does not require."""

from __future__ import annotations

import numbers
import os
import sys
from decimal import Decimal
from typing import Any, Iterable, Mapping

import numpy as np


def is_a(value: Any, module: str, *types: str) -> bool:
    """A module that nobody has imported can have made no value, so this imports none."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name) for name in types))


def is_sparse(value: Any) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_bool(value: Any) -> bool:
    return isinstance(value, (bool, np.bool_))


def is_number(value: Any) -> bool:
    """NumPy's durations pass for integers, but their unit would be lost."""
    return isinstance(value, (numbers.Real, Decimal, np.bool_)) and not isinstance(value, np.timedelta64)


def is_missing(value: Any) -> bool:
    if isinstance(value, (float, np.floating, Decimal, np.datetime64)):
        return bool(value != value)
    return value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType")


def is_list(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
