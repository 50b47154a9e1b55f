"""Sends NetworkX graphs and adjacency matrices."""

from __future__ import annotations

import math
import numbers
import os
from typing import Any, Sequence

import numpy as np

from ._errors import InputError
from ._jvm import InMemory, Upload
from ._labels import Axis, same
from ._matrices import Entries, Matrix, is_a, is_path, matrix


def _is_networkx(value: Any) -> bool:
    return is_a(value, "networkx", "Graph")


def _listed(value: Any) -> list[Any]:
    """Tells a list of graphs from a nested list that is one adjacency matrix."""
    if value is None:
        return []
    if not isinstance(value, (list, tuple)):
        return [value]
    is_row = [
        np.ndim(each) == 1
        if isinstance(each, np.ndarray)
        else isinstance(each, (list, tuple)) and all(np.isscalar(cell) for cell in each)
        for each in value
    ]
    return [value] if value and all(is_row) else list(value)


class Network:
    """Replaces the objects under the keywords `graph` and `switch` by the names of uploads."""

    def __init__(self, keywords: dict[str, Any], names: Sequence[Any] | None = None) -> None:
        self.uploads: list[Upload] = []
        listed = {key: _listed(keywords.get(key)) for key in ("graph", "switch")}
        every = listed["graph"] + listed["switch"]
        self.nodes = None if names is None else list(names)
        if all(map(is_path, every)):
            return
        _direct(keywords, every)
        for key, graphs in listed.items():
            if graphs:
                # The graphs that take turns have the same agents, while those that are compared need not.
                groups = [graphs] if key == "switch" else [[graph] for graph in graphs]
                entries: list[str] = []
                for group in groups:
                    self.nodes = _nodes(group) if names is None else list(names)
                    for graph in group:
                        name = key if len(graphs) == 1 else f"{key}[{len(entries)}]"
                        entries.append(self._entry(name, graph, bool(keywords.get("directed"))))
                keywords[key] = InMemory(",".join(entries))

    def _entry(self, name: str, graph: Any, directed: bool) -> str:
        if is_path(graph):
            text: str = os.fsdecode(graph)
            return os.path.abspath(text) if os.path.isfile(text) else text
        if _is_networkx(graph):
            upload = _edges(name, graph if directed else _undirected(graph), self.nodes or [])
        else:
            upload = _adjacency(name, graph, self.nodes).upload()
        self.uploads.append(upload)
        return upload.name


def _undirected(graph: Any) -> Any:
    return graph.to_undirected() if graph.is_directed() else graph


def _direct(keywords: dict[str, Any], graphs: list[Any]) -> None:
    if keywords.get("directed") is None and any(_is_networkx(each) and each.is_directed() for each in graphs):
        if any(map(is_path, graphs)):
            raise InputError("a DiGraph stands beside a shape or a file; say directed=True or False for all")
        keywords["directed"] = True


def _nodes(graphs: list[Any]) -> list[Any] | None:
    """Whole numbers go in rising order, and other nodes in order of first appearance."""
    labelled = [each for each in graphs if _is_networkx(each) or is_a(each, "pandas", "DataFrame")]
    nodes = list(dict.fromkeys(node for each in labelled for node in each))
    if all(isinstance(node, numbers.Integral) for node in nodes):
        nodes.sort()
    return nodes or None


def _positions(name: str, own: Any, nodes: list[Any]) -> dict[Any, int]:
    positions = {node: k for k, node in enumerate(nodes)}
    for node in own:
        if node not in positions:
            raise InputError(f"{name} has the node {node!r}, for which A has no block")
    return positions


def _edges(name: str, graph: Any, nodes: list[Any]) -> Upload:
    if not nodes:
        raise InputError(f"{name} has no nodes")
    position = _positions(name, graph, nodes)
    arcs = []
    for u, v, weight in graph.edges(data="weight", default=1):
        if position[u] == position[v]:
            continue
        if not isinstance(weight, numbers.Real) or not 0 < float(weight) < math.inf:
            raise InputError(
                f"{name}: the edge ({u!r}, {v!r}) has the weight {weight!r}; it must be positive"
            )
        arcs.append((position[u], position[v], float(weight)))
        if not graph.is_directed():
            arcs.append((position[v], position[u], float(weight)))
    i, j, weights = np.array(arcs, "<f8").reshape(-1, 3).T
    return Matrix(name, Entries((len(nodes), len(nodes)), i, j, weights)).upload()


def _adjacency(name: str, graph: Any, nodes: list[Any] | None) -> Matrix:
    given = matrix(name, graph)
    if given.is_vector or given.values.shape[0] != given.values.shape[1]:
        raise InputError(f"{name} must be a square adjacency matrix, not of shape {given.values.shape}")
    if given.rows is None or nodes is None:
        return Matrix(name, given.values)
    same([Axis(f"{name}.index", given.rows), Axis(f"{name}.columns", given.columns)])
    if not given.rows.is_unique:
        raise InputError(f"{name} has two nodes with the same label")
    position = _positions(name, given.columns, nodes)
    order = np.array([position[node] for node in given.columns])
    values = given.values
    if isinstance(values, Entries):
        i, j, weights = values.rows, values.columns, values.cells
    else:
        i, j = np.nonzero(values)
        weights = values[i, j]
    return Matrix(name, Entries((len(nodes), len(nodes)), order[i], order[j], weights))
