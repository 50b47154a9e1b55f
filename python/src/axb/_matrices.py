"""Takes a matrix of any Python type, and sends it in binary."""

from __future__ import annotations

import struct
from dataclasses import dataclass
from typing import Any, Sequence

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._jvm import Upload
from ._types import is_a, is_missing, is_number, is_sparse

# PackedMatrix.java describes the format.
_MAGIC = b"\x93AXBMAT1"
_BY_ROWS, _BY_COLUMNS, _SPARSE = range(3)


@dataclass(frozen=True, eq=False)
class Entries:
    """A sparse matrix. Entries at one place are summed."""

    shape: tuple[int, int]
    rows: NDArray[Any]
    columns: NDArray[Any]
    cells: NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Matrix:
    """A two-dimensional array of doubles, or sparse entries, with any pandas labels."""

    name: str
    values: Any
    rows: Any = None
    columns: Any = None
    is_vector: bool = False

    def upload(self, with_rows: bool = False) -> Upload:
        values = self.values
        if isinstance(values, Entries):
            layout = _SPARSE
            arrays = [np.asarray(values.rows, "<i4"), np.asarray(values.columns, "<i4"), values.cells]
        elif values.flags.f_contiguous and not values.flags.c_contiguous:
            layout, arrays = _BY_COLUMNS, [values.T]
        else:
            layout, arrays = _BY_ROWS, [values]
        head = _MAGIC + struct.pack("<4q", layout, *values.shape, arrays[-1].size)
        names = _names(self.rows if with_rows else None) + _names(self.columns)
        cells = [np.ascontiguousarray(each).reshape(-1).view(np.uint8).data for each in arrays]
        parts: Sequence[bytes | memoryview] = [head, names, *cells]
        return Upload(self.name, parts)


def _names(labels: Any) -> bytes:
    # The labels that pandas makes up count from 0, and would pass for names in the report.
    unnamed = labels is None or (
        is_a(labels, "pandas", "RangeIndex") and (labels.start, labels.step) == (0, 1)
    )
    return packed([] if unnamed else [str(label).encode(errors="replace") for label in labels])


def packed(texts: Sequence[bytes]) -> bytes:
    """Returns the count of the texts, and then each after its length."""
    return struct.pack("<i", len(texts)) + b"".join(struct.pack("<i", len(each)) + each for each in texts)


def matrix(name: str, value: Any) -> Matrix:
    """Returns an array, a nested list, a sparse matrix, a frame or a series. A vector is a column."""
    if is_a(value, "pandas", "Series"):
        frame = _of_frame(name, value.to_frame())
        return Matrix(name, frame.values, frame.rows, None if value.name is None else frame.columns, True)
    if is_a(value, "pandas", "DataFrame"):
        return _of_frame(name, value)
    values = value if is_sparse(value) else _doubles(name, value)
    if values.ndim not in (1, 2):
        raise InputError(f"{name} must have one or two dimensions, not {values.ndim}")
    is_vector = values.ndim == 1
    if is_vector:
        values = values.reshape((values.shape[0], 1))
    return Matrix(name, _coordinates(name, values) if is_sparse(values) else values, is_vector=is_vector)


def _coordinates(name: str, values: Any) -> Entries:
    if max(values.shape) >= 2**31:
        raise InputError(f"{name} has the shape {values.shape}, which is too large")
    entries = values.tocoo(copy=values.dtype.kind != "f")
    if entries.dtype.kind in "biu":
        # SciPy adds the entries at one place in their own type, where True + True is True.
        entries.sum_duplicates()
    return Entries(entries.shape, entries.row, entries.col, _doubles(name, entries.data))


def _of_frame(name: str, frame: Any) -> Matrix:
    types = list(frame.dtypes)
    values: Any
    if types and all(is_a(each, "pandas", "SparseDtype") and each.fill_value == 0 for each in types):
        values = _coordinates(name, frame.sparse.to_coo())
    elif all(isinstance(each, np.dtype) and each.kind in "biuf" for each in types):
        values = frame.to_numpy(dtype="<f8")
    else:
        values = np.empty(frame.shape, "<f8", order="F")
        for j, (label, column) in enumerate(frame.items()):
            values[:, j] = _of_column(f"the column {label!r} of {name}", column)
    return Matrix(name, values, frame.index, frame.columns)


def _of_column(name: str, column: Any) -> Any:
    if is_a(column.dtype, "pandas", "CategoricalDtype"):
        raise InputError(f"{name} is a category; use pandas.get_dummies, or axb.fit")
    if column.dtype.kind in "biuf":
        return column.to_numpy(dtype="<f8", na_value=np.nan)
    return _doubles(name, column.to_numpy())


def _doubles(name: str, value: Any) -> NDArray[np.float64]:
    if isinstance(value, np.ma.MaskedArray):
        return np.where(value.mask, np.nan, _doubles(name, value.data))
    if isinstance(value, (list, tuple)):
        if len({len(row) if hasattr(row, "__len__") else None for row in value}) > 1:
            raise InputError(f"the rows of {name} differ in length")
        if any(isinstance(row, np.ma.MaskedArray) for row in value):
            value = [_doubles(name, row) for row in value]
    try:
        array = np.asarray(value)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} is not a matrix: {error}") from None
    if array.dtype.kind == "c":
        raise InputError(f"{name} is complex, and axb solves real equations only")
    if array.dtype.kind == "O":
        return np.array([_double(name, cell) for cell in array.flat], "<f8").reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold numbers, not {array.dtype}")
    return array.astype("<f8", copy=False)


def _double(name: str, cell: Any) -> float:
    if is_missing(cell):
        return np.nan
    if not is_number(cell):
        raise InputError(f"{name} must hold real numbers, not {type(cell).__name__}")
    try:
        return float(cell)
    except OverflowError:
        raise InputError(f"{name} has a number that is too large for a double") from None
