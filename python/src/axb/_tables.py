"""Sends a data frame to Java as typed columns, in the format that TypedCursor describes."""

from __future__ import annotations

import re
import struct
import sys
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from ._columns import Column, typed, unusable
from ._errors import InputError
from ._jvm import Upload
from ._matrices import packed
from ._types import is_a, is_path

_MAGIC = b"\x93AXBTABLE\0"
_TOKEN = re.compile(r"`((?:[^`\\]|\\.)*)`|([^\s~+\-*/:^(),<>=!`]+)", re.DOTALL)


def is_pandas(value: object, kind: str = "DataFrame") -> bool:
    return is_a(value, "pandas", kind)


def is_table(value: object) -> bool:
    structured = isinstance(value, np.ndarray) and value.dtype.names is not None
    return structured or is_path(value) or is_pandas(value) or isinstance(value, Mapping)


def plain_name(label: object) -> str:
    """Returns a column's name as Java compares it."""
    return unicodedata.normalize("NFC", str(label)).strip()


def names_in(formula: str) -> set[str]:
    """Returns every word that may name a column. A dot that stands for the others is among them."""
    return {
        plain_name(bare or re.sub(r"\\([`\\])", r"\1", quoted)) for quoted, bare in _TOKEN.findall(formula)
    }


def columns_of(table: Any, name: str) -> list[tuple[object, Any]]:
    """Returns each column's label, with its Series or array."""
    if is_pandas(table):
        return list(table.items())
    if isinstance(table, Mapping):
        indexes = [column.index for column in table.values() if is_pandas(column, "Series")]
        if not all(index.equals(indexes[0]) for index in indexes):
            raise InputError(f"{name}: its Series have different indexes; join them in a frame")
        return [(label, _sequence(column)) for label, column in table.items()]
    if isinstance(table, np.ndarray) and table.dtype.names is not None:
        return [(label, table[label]) for label in table.dtype.names]
    raise InputError(
        f"{name}: expected a pandas frame, a dict of columns, a structured array or a path,"
        f" but got {type(table).__name__}"
    )


def _sequence(column: Any) -> Any:
    if isinstance(column, np.ndarray) or is_pandas(column, "Series"):
        return column
    if type(column).__module__.startswith("pandas.") and getattr(column, "ndim", 0) == 1:
        return sys.modules["pandas"].Series(column)
    # Left to choose a type, NumPy would turn the NaN in a list of words into the word "nan".
    return np.array(column, dtype=object)


def upload(table: Any, name: str, needed: Collection[str] | None) -> Upload:
    """Returns a table with the cells of the needed columns, or of all for None.

    The other columns are sent as names alone, so that a misspelt name still gets its advice.
    """
    columns = columns_of(table, name)
    sent = [(label, needed is None or plain_name(label) in needed, v) for label, v in columns]
    rows = _rows([(label, values) for label, used, values in sent if used] or columns[:1], name)
    head = [_MAGIC, struct.pack("<ii", rows, len(columns))]
    cells = []
    for label, used, values in sent:
        column = typed(values) if used else unusable("was not sent")
        try:
            head.append(_description(str(label), column))
        except UnicodeEncodeError as error:
            raise InputError(f"{name}: {error.object!r} is not valid Unicode") from None
        cells.append(column.cells.view(np.uint8).data)
    return Upload(name, [b"".join(head), *cells])


def _rows(columns: Sequence[tuple[object, Any]], name: str) -> int:
    if not columns:
        raise InputError(f"{name}: the table has no columns")
    first, rows = columns[0][0], columns[0][1].size
    for label, values in columns:
        if values.ndim != 1:
            raise InputError(f"{name}: column {label!r} must be a sequence with a value for each row")
        if len(values) != rows:
            raise InputError(
                f"{name}: column {label!r} has the length {len(values)}, but {first!r} has {rows}"
            )
    return int(rows)


def _description(name: str, column: Column) -> bytes:
    return packed([text.encode() for text in (name, column.type.name, *column.words)])
