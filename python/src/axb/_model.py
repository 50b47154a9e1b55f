"""A fitted linear model, and axb.predict."""

from __future__ import annotations

import csv
import io
import json
import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _call, _jvm, _notebook, _tables
from ._errors import InputError
from ._types import is_list, is_path

_HEADINGS = ("estimate", "se", "t", "p", "lower", "upper")


class Model:
    """A fitted linear model, from `axb.fit` or `Model.load`.

    Its tables are pandas frames if a site was one, and otherwise NumPy arrays with named fields.
    A number that the data cannot tell is NaN.
    """

    def __init__(self, content: bytes, summary: str, labelled: bool) -> None:
        self._content = content
        self._summary = summary
        self._labelled = labelled
        self._messages: dict[str, list[str]] = {"warnings": [], "notes": []}
        self._file: dict[str, Any] = json.loads(content)
        self.formula: str = self._file["formula"]
        self.terms: list[str] = [row["term"] for row in self._file["coefficients"]]
        self.dropped: list[str] = self._file["dropped"]
        self.warnings: list[str] = self._file["warnings"]
        self.n: int = self._file["n"]
        self.df: int = self._file["df"]
        self.r2 = self._number("r2")
        self.adjusted_r2 = self._number("adjustedR2")
        self.sigma = self._number("sigma")
        self.f = self._number("f")
        self.p_of_f = self._number("pOfF")
        self.levels: dict[str, list[str]] = {
            each["name"]: each["levels"] for each in self._file["predictors"] if each.get("levels")
        }
        self._columns = _tables.names_in(self.formula) | {*self._file["dot"], self._file["weights"]}

    def _number(self, key: str) -> float:
        return np.nan if self._file[key] is None else float(self._file[key])

    @classmethod
    def load(cls, path: str | os.PathLike[str], *, labelled: bool = False) -> Model:
        """Reads and checks a model file. With `labelled`, the tables are pandas frames."""
        if not is_path(path):
            raise InputError(f"a model is loaded from a path, not from {type(path).__name__}")
        content, reply = _call.fetch("model", [os.fspath(path)], {}, ("model", "model.json"))
        return cls(content, reply.output, labelled)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `axb predict` reads. It is replaced whole or not at all."""
        _call.fetch("model", [self._upload()], {"model": os.fspath(path)}, ("model", "model.json"))

    def _keep_for_report(self, warnings: list[str], notes: list[str]) -> None:
        self._messages = {"warnings": warnings, "notes": notes}

    def _upload(self) -> _jvm.Upload:
        return _jvm.Upload("model.json", [self._content])

    @property
    def table(self) -> Any:
        """Each term's estimate, se, t, p, and the 95% interval's lower and upper."""
        rows = self._file["coefficients"]
        columns = {key: np.array([row[key] for row in rows], float) for key in _HEADINGS}
        return self._with_labels("term", self.terms, columns)

    @property
    def params(self) -> Any:
        """The estimates, as statsmodels names them."""
        return self.table["estimate"]

    @property
    def covariance(self) -> Any:
        """The covariance of the estimates, in the order of the terms."""
        size = len(self.terms)
        matrix = np.array(self._file["covariance"], float).reshape(size, size)
        return _frame(matrix, self.terms, self.terms) if self._labelled else matrix

    @property
    def sites(self) -> Any:
        """Each site's rows: used, and left_out for a missing cell or a weight of 0."""
        sites = self._file["sites"]
        keys = {"used": "used", "left_out": "leftOut"}
        counts = {name: np.array([site[key] for site in sites]) for name, key in keys.items()}
        return self._with_labels("site", [site["name"] for site in sites], counts)

    def _with_labels(self, heading: str, labels: list[str], columns: dict[str, NDArray[Any]]) -> Any:
        if self._labelled:
            return _frame(columns, labels).rename_axis(heading)
        return _structured({heading: np.array(labels, str), **columns})

    @cached_property
    def report(self) -> str:
        """The report, as one HTML page."""
        messages = _jvm.Upload("messages.json", [json.dumps(self._messages).encode()])
        return _call.fetch("model", [self._upload(), messages], {}, ("report", "report.html"))[0].decode()

    def predict(self, data: Any, *, keep: Any = None, **options: Any) -> Any:
        """Predicts each row of a table, as `axb.predict` does."""
        return predict(self, data, keep=keep, **options)

    def summary(self) -> str:
        """Returns what `axb fit` prints."""
        return self._summary.rstrip()

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return _notebook.framed(self.report)


def predict(model: Model | str | os.PathLike[str], data: Any, *, keep: Any = None, **options: Any) -> Any:
    """Predicts each row of a table, from a model or the path of a model file.

    The result has the columns that `keep` names, `fitted`, the 95% prediction interval's `lower`
    and `upper`, and `residual` if the table has the response. A row with a missing predictor has
    NaN. A frame gives a frame with the same index, and any other table a structured array.
    """
    if not isinstance(model, Model):
        model = Model.load(model)
    labels = list(keep) if is_list(keep) else [] if keep is None else [keep]
    names = [_tables.plain_name(label) for label in labels]
    if is_path(data):
        text = _predictions(model, os.fspath(data), names, options)
        return _structured(_parsed(text, len(names)))
    kept = _kept(data, names)
    # Java copies the kept columns only into a file. The result takes them from the table itself.
    copied = names if options.get("output") is not None else []
    needed = model._columns | set(copied)
    text = _predictions(model, _tables.upload(data, "data", needed), copied, options)
    numbers = dict(list(_parsed(text, len(copied)).items())[len(copied) :])
    if twice := numbers.keys() & kept.keys():
        raise InputError(f"the predictions would have two columns named {min(twice)!r}; rename yours")
    if _tables.is_pandas(data):
        # Arrays are matched by position, which Series are not where the index has repeats.
        return _frame({**{label: column.array for label, column in kept.items()}, **numbers}, data.index)
    return _structured({**{str(label): np.asarray(column) for label, column in kept.items()}, **numbers})


def _kept(data: Any, names: list[str]) -> dict[object, Any]:
    columns = _tables.columns_of(data, "data")
    kept: dict[object, Any] = {}
    for name in names:
        found = [(label, column) for label, column in columns if _tables.plain_name(label) == name]
        if len(found) != 1:
            raise InputError(f"keep: {len(found) or 'no'} columns of the data are named {name!r}")
        kept.update(found)
    return kept


def _predictions(model: Model, table: _jvm.Value, keep: list[str], options: Mapping[str, Any]) -> str:
    names = ",".join(name if "`" in name else f"`{name}`" for name in keep)
    keywords = {**options, "keep": names or None}
    return _call.fetch("predict", [model._upload(), table], keywords, ("output", "predictions.csv"))[
        0
    ].decode()


def _parsed(text: str, kept: int) -> dict[str, NDArray[Any]]:
    """Reads the output of `axb predict`, whose first columns are kept text and the rest numbers."""
    if kept:
        header, *rows = csv.reader(io.StringIO(text, newline=""))
        cells = [cell for row in rows for cell in row]
    else:
        first, _, body = text.partition("\n")
        header, cells = first.split(","), body.replace("\n", ",").split(",")[:-1]
    columns = (cells[j :: len(header)] for j in range(len(header)))
    return {
        name: np.array(column, object) if j < kept else np.array([float(c or "nan") for c in column])
        for j, (name, column) in enumerate(zip(header, columns))
    }


def _structured(columns: Mapping[str, NDArray[Any]]) -> NDArray[Any]:
    lengths = {len(column) for column in columns.values()}
    if len(lengths) > 1:
        raise InputError("keep: the columns of the data differ in length")
    table = np.empty(lengths.pop(), [(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        table[name] = column
    return table


def _frame(data: Any, index: Any, columns: Sequence[str] | None = None) -> Any:
    import pandas

    return pandas.DataFrame(data, index=index, columns=columns)
