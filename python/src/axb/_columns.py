"""Gives a column of any Python or NumPy or pandas type one of the types that Java reads."""

from __future__ import annotations

import datetime
import enum
import numbers
import sys
from dataclasses import dataclass
from typing import Any, Sequence

import numpy as np
from numpy.typing import NDArray

from ._types import is_bool, is_missing, is_number

_LEAST, _MOST = -(2**63), 2**63 - 1
_ASTYPE = "convert it to numbers or to strings"
_TOO_LARGE = "has integers that need more than 63 bits; convert it to floats or strings"


class Type(enum.Enum):
    """The names are those of TypedColumn.Type in Java."""

    UNUSABLE = enum.auto()
    REAL = enum.auto()
    WHOLE = enum.auto()
    LOGICAL = enum.auto()
    WORD = enum.auto()


# How each type's cells are stored, and the value of a missing one.
_STORAGE = {
    Type.REAL: ("<f8", np.nan),
    Type.WHOLE: ("<i8", _LEAST),
    Type.LOGICAL: ("i1", -1),
    Type.WORD: ("<i4", -1),
}


@dataclass(frozen=True)
class Column:
    type: Type
    cells: NDArray[Any]
    words: Sequence[str] = ()


class _Unusable(Exception):
    """Ends the sentence that starts with a column's name."""


def unusable(cause: str) -> Column:
    """Java alone knows which columns a formula reads, so it is Java that refuses one."""
    return Column(Type.UNUSABLE, np.empty(0), [cause])


def typed(values: Any) -> Column:
    """Returns the column of a one-dimensional array or a pandas Series."""
    try:
        return _of_array(values) if isinstance(values, np.ndarray) else _of_series(values)
    except _Unusable as cause:
        return unusable(str(cause))


def _column(type: Type, cells: Any, missing: Any = False, words: Sequence[str] = ()) -> Column:
    dtype, gap = _STORAGE[type]
    stored = np.ascontiguousarray(cells, dtype)
    if np.any(missing):
        stored = stored.copy()
        stored[missing] = gap
    return Column(type, stored, words)


def _of_series(series: Any) -> Column:
    pandas = sys.modules["pandas"]
    dtype = series.dtype
    if isinstance(dtype, pandas.CategoricalDtype):
        words = [_level_name(level) for level in dtype.categories]
        return _column(Type.WORD, series.cat.codes, words=words)
    if isinstance(dtype, np.dtype) and dtype.kind != "O":
        return _of_array(series.to_numpy())
    plain = getattr(dtype, "numpy_dtype", None)
    if plain is not None and plain.kind in "biuf":
        cells = series.to_numpy(dtype=plain, na_value=plain.type(0))
        return _of_numbers(cells, series.isna().to_numpy())
    if isinstance(dtype, pandas.SparseDtype):
        return _of_series(series.sparse.to_dense())
    try:
        codes, distinct = pandas.factorize(series.to_numpy() if dtype == object else series.array)
    except (TypeError, UnicodeError):
        return _of_objects(series.tolist())
    return _of_distinct(codes, list(distinct))


def _of_array(array: NDArray[Any]) -> Column:
    kind = array.dtype.kind
    if kind in "biuf":
        return _of_numbers(np.asarray(array), getattr(array, "mask", False))
    if kind not in "OUSTM":
        raise _Unusable(f"has the type {array.dtype}; {_ASTYPE}")
    # In finer units, NumPy would turn a date into an integer.
    return _of_objects((array.astype("M8[us]") if kind == "M" else array).tolist())


def _of_numbers(cells: NDArray[Any], missing: Any) -> Column:
    if cells.dtype.kind == "f":
        return _column(Type.REAL, cells, missing)
    if cells.dtype.kind == "b":
        return _column(Type.LOGICAL, cells, missing)
    if cells.size and not _LEAST < int(cells.min()) <= int(cells.max()) <= _MOST:
        raise _Unusable(_TOO_LARGE)
    return _column(Type.WHOLE, cells, missing)


def _of_objects(values: list[Any]) -> Column:
    codes: dict[Any, int] = {}
    try:
        coded = [-1 if is_missing(v) else codes.setdefault(v, len(codes)) for v in values]
    except TypeError:
        raise _Unusable(f"has cells that are not single values; {_ASTYPE}") from None
    return _of_distinct(np.array(coded, np.intp), list(codes))


def _of_distinct(codes: NDArray[Any], distinct: list[Any]) -> Column:
    """Types the column whose cell i is distinct[codes[i]], or is missing where the code is -1."""
    numeric = [value for value in distinct if is_number(value)]
    if len(numeric) == len(distinct):
        # The entry that is appended stands at the index -1.
        return _of_numbers(np.array([*numeric, 0], _common_type(numeric))[codes], codes < 0)
    if numeric:
        other = next(value for value in distinct if not is_number(value))
        raise _Unusable(f"mixes numbers, such as {numeric[0]}, with {_level_name(other)!r}; {_ASTYPE}")
    return _column(Type.WORD, codes, words=[_level_name(value) for value in distinct])


def _common_type(values: list[Any]) -> str:
    if all(map(is_bool, values)):
        return "?"
    if not all(isinstance(value, numbers.Integral) for value in values):
        return "f8"
    if not all(_LEAST < int(value) <= _MOST for value in values):
        raise _Unusable(_TOO_LARGE)
    return "i8"


def _level_name(value: Any) -> str:
    """Returns a level's name, which is what axb reads where pandas has written it to CSV."""
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:
            raise _Unusable("has bytes that are not UTF-8; decode them") from None
    if isinstance(value, np.datetime64):
        value = value.astype("M8[us]").item()
    if isinstance(value, datetime.datetime):
        if value.time() != datetime.time() or value.tzinfo is not None:
            raise _Unusable(f"has times of day or time zones; {_ASTYPE}")
        return value.date().isoformat()
    if isinstance(value, (float, np.floating)):
        return np.format_float_positional(value + 0.0, trim="-")
    named = type(value).__name__ in ("Interval", "Period")
    if named or is_number(value) or isinstance(value, (datetime.date, enum.Enum)):
        return str(value)
    raise _Unusable(f"has cells of the type {type(value).__name__}; {_ASTYPE}")
