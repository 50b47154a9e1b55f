"""axb.fit: a formula on the tables of several sites."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _call, _jvm, _tables
from ._columns import typed
from ._errors import InputError
from ._graphs import Network
from ._model import Model
from ._types import is_a, is_bool, is_path


def fit(formula: str, data: Any, **options: Any) -> Model:
    """Fits a linear model to the rows of all sites, as if they were pooled.

    `formula` is R's, such as "y ~ x + g + C(agent)". `data` is a list of the sites' tables, a dict from
    each site's name to its table, a groupby, one table, or the path of a job. A table is a pandas frame,
    a dict of columns, a structured array, or the path of a delimited or condensed file.

    The options are those of `axb fit`, such as se="hc3", weights="w" and masked=True.
    """
    if not isinstance(formula, str):
        raise InputError(f"the formula must be a string such as 'y ~ x', not {type(formula).__name__}")
    weights = options.get("weights")
    if weights is not None and not isinstance(weights, str):
        raise InputError("weights must be the name of a column that every site's table has")
    doubts: list[str] = []
    if is_a(data, "pandas.core.groupby", "DataFrameGroupBy"):
        data, doubts = _groups(data)
    names, tables = _sites(data)
    mentioned = _tables.names_in(formula)
    needed = None if "." in mentioned else mentioned | {_tables.plain_name(weights or "")}
    files: list[str | _jvm.Upload] = [
        os.fspath(table) if is_path(table) else _tables.upload(table, label, needed)
        for table, label in zip(tables, _labels(names, len(tables)))
    ]
    if is_bool(options.get("report")):
        # A model makes its report when that is first asked for.
        del options["report"]
    network = Network(options, None if names is None else list(data))
    uploads = list(network.uploads)
    if names is not None:
        uploads += [file for file in files if isinstance(file, _jvm.Upload)]
        files = [_job(names, files)]
    with network.naming_nodes():
        content, reply = _call.fetch("fit", [formula, *files], options, ("model", "model.json"), uploads)
    model = Model(content, reply.output, any(map(_tables.is_pandas, tables)))
    doubts += dict.fromkeys(each for table in tables for each in _other_baselines(model, table))
    for message in doubts:
        _call.warn(message)
    model._keep_for_report(reply.warnings + doubts, reply.notes)
    return model


def _groups(grouped: Any) -> tuple[dict[Any, Any], list[str]]:
    """Returns each group's table, and a warning if some rows are in none."""
    groups = {key: table for key, table in grouped if len(table)}
    lost = len(grouped.obj) - sum(map(len, groups.values()))
    return groups, [f"rows that belong to no group are left out: {lost}"] if lost else []


def _other_baselines(model: Model, table: Any) -> Iterator[str]:
    """R and statsmodels take a categorical's first level as its baseline, where axb sorts the levels."""
    if is_path(table):
        return
    for label, column in _tables.columns_of(table, "data"):
        if not is_a(column.dtype, "pandas", "CategoricalDtype"):
            continue
        for name, levels in model.levels.items():
            if _tables.plain_name(label) in _tables.names_in(re.sub(r"^(C|factor)\(", "", name)):
                own = [word for word in typed(column).words if word in levels]
                if own and own[0] != levels[0]:
                    yield (
                        f"the baseline of {name} is {levels[0]!r}, the first level in sorted order, and not"
                        f" its first category {own[0]!r}; rename the categories to change that"
                    )


def _sites(sites: Any) -> tuple[list[str] | None, list[Any]]:
    """Returns the sites' names, if they have any, and their tables."""
    if isinstance(sites, Mapping) and any(map(_tables.is_table, sites.values())):
        names = [str(name) for name in sites]
        if len(set(names)) < len(names) or any(not name or name != name.strip() for name in names):
            raise InputError(f"each site needs a name of its own, without blanks around it: {names}")
        return names, list(sites.values())
    if _tables.is_table(sites) or not isinstance(sites, Iterable) or hasattr(sites, "shape"):
        return None, [sites]
    tables = list(sites)
    if not tables:
        raise InputError("data is empty; give a table for each site")
    return None, tables


def _labels(names: list[str] | None, count: int) -> list[str]:
    """Messages call a frame by its label, which must also serve as the name of a file."""
    if names is None or not all(re.fullmatch(r"[\w-]+( [\w-]+)*", name) for name in names):
        names = [str(k + 1) for k in range(count)]
    return [f"site {name}" for name in names]


def _job(names: list[str], files: list[str | _jvm.Upload]) -> _jvm.Upload:
    """Only a job can name the sites."""
    paths = [file.name if isinstance(file, _jvm.Upload) else os.path.abspath(file) for file in files]
    agents = [{"name": name, "data": path} for name, path in zip(names, paths)]
    return _jvm.Upload("sites.conf", [json.dumps({"agents": agents}).encode()])
