"""Reads what `solve` and `compare` write."""

from __future__ import annotations

import csv
import gzip
import io
import re
import struct
from typing import Any, Iterator, Sequence, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

_NUMERAL = re.compile(r"-?(\d+(\.\d*)?([eE][-+]?\d+)?|Infinity)|NaN")
_WORDS = {"": None, "true": True, "false": False}
_SHOWN_ROWS = 40


def read_matrix(name: str, content: bytes) -> NDArray[np.float64]:
    """Reads X as axb writes it, in the format of the file's extension."""
    name = name.lower()
    if name.endswith(".npy"):
        return np.asarray(np.load(io.BytesIO(content)))
    if name.endswith(".mat"):
        # In a MAT-file of one variable named X, the shape and the cells have fixed places.
        shape = struct.unpack_from("<2i", content, 160)
        return np.frombuffer(content, "<f8", offset=184).reshape(shape, order="F").copy()
    text = (gzip.decompress(content) if name.endswith(".gz") else content).decode()
    if name.removesuffix(".gz").endswith(".mtx"):
        rows, columns, *cells = re.sub(r"(?m)^%.*", "", text).split()
        return np.array(cells, float).reshape((int(rows), int(columns)), order="F")
    # A name is in quotes or starts with a letter.
    lines = (re.split("[, \t]", line) for line in re.sub(r'"[^"]*"', "", text).split("\n"))
    numbers = ([float(cell) for cell in line if re.match(r"-?\d", cell)] for line in lines)
    return np.array([row for row in numbers if row])


def _cell(text: str) -> Any:
    if _NUMERAL.fullmatch(text):
        return int(text) if text.lstrip("-").isdigit() else float(text)
    return _WORDS.get(text, text)


class Table(Sequence[dict[str, Any]]):
    """Rows with named columns: `table[0]` is a row as a dict, and `table["name"]` a column as an array."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._parsed: tuple[list[str], list[list[Any]]] | None = None

    def _cells(self) -> tuple[list[str], list[list[Any]]]:
        if self._parsed is None:
            header, *rows = list(csv.reader(io.StringIO(self._text, newline=""))) or [[]]
            self._parsed = header, [[_cell(cell) for cell in row] for row in rows]
        return self._parsed

    @property
    def columns(self) -> list[str]:
        return list(self._cells()[0])

    def __len__(self) -> int:
        return len(self._cells()[1])

    def __iter__(self) -> Iterator[dict[str, Any]]:
        header, rows = self._cells()
        return (dict(zip(header, row)) for row in rows)

    def __contains__(self, item: object) -> bool:
        return item in self.columns if isinstance(item, str) else super().__contains__(item)

    @overload
    def __getitem__(self, key: int) -> dict[str, Any]:
        ...

    @overload
    def __getitem__(self, key: slice) -> list[dict[str, Any]]:
        ...

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]:
        ...

    def __getitem__(self, key: int | slice | str) -> Any:
        header, rows = self._cells()
        if isinstance(key, slice):
            return [dict(zip(header, row)) for row in rows[key]]
        if not isinstance(key, str):
            if not isinstance(key, SupportsIndex) or np.ndim(key):
                raise TypeError("a table takes a row's number, a slice or a column's name; see to_pandas()")
            return dict(zip(header, rows[key]))
        if key not in header:
            raise KeyError(f"no column {key!r} among {', '.join(header)}")
        j = header.index(key)
        cells = [row[j] for row in rows]
        types = set(map(type, cells))
        if types <= {int} or types == {bool}:
            return np.array(cells)
        return np.array(cells, float if types <= {int, float, type(None)} else object)

    def to_pandas(self) -> Any:
        """Returns a data frame, in which a number that does not apply is NaN."""
        import pandas

        return pandas.DataFrame({name: self[name] for name in self.columns})

    def _shown(self) -> list[str]:
        return self.columns[:8]

    def __repr__(self) -> str:
        names = self._shown()
        lines = [names] + [[_short(row[name]) for name in names] for row in self[:_SHOWN_ROWS]]
        widths = [max(map(len, column)) for column in zip(*lines)]
        body = ["  ".join(cell.rjust(width) for cell, width in zip(line, widths)) for line in lines]
        return "\n".join([*body, f"[{len(self)} rows, {len(self.columns)} columns]"])


def _short(value: Any) -> str:
    return "-" if value is None else f"{value:.4g}" if isinstance(value, float) else str(value)
