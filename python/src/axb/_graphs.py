"""Sends NetworkX graphs and adjacency matrices."""

from __future__ import annotations

import math
import numbers
import os
import re
from contextlib import contextmanager
from typing import Any, Iterator, Sequence

import numpy as np

from ._errors import InputError
from ._jvm import InMemory, Upload
from ._labels import Axis, same
from ._matrices import Entries, Matrix, matrix
from ._types import is_a, is_list, is_path, is_sparse

# Java numbers the nodes from 1 where it lists the components or names a node without an arc.
_COMPONENT = re.compile(r"\{.*?\}")
_MEMBER = re.compile(r"\b\d+\b(?! in all)")
_NODE = re.compile(r"(?<=the node )'(\d+)'")
_OF_EDGES = "for a list of edges, pass networkx.Graph(edges)"


def _is_networkx(value: Any) -> bool:
    return is_a(value, "networkx", "Graph")


def _listed(value: Any) -> list[Any]:
    """Tells a list of graphs from a nested list that is one adjacency matrix."""
    if value is None:
        return []
    is_array = hasattr(value, "ndim") and (value.ndim != 1 or value.dtype.kind not in "OU")
    if is_array or is_sparse(value) or _is_networkx(value) or not is_list(value):
        return [value]
    items = list(value)
    return [items] if items and all(map(_is_row, items)) else items


def _is_row(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1
    return isinstance(value, (list, tuple)) and all(map(np.isscalar, value))


class Network:
    """Replaces the objects under the keywords `graph` and `switch` by the names of uploads."""

    def __init__(self, keywords: dict[str, Any], names: Sequence[Any] | None = None) -> None:
        self.uploads: list[Upload] = []
        listed = {key: _listed(keywords.get(key)) for key in ("graph", "switch")}
        every = listed["graph"] + listed["switch"]
        self.nodes = None if names is None else list(names)
        self._nodes_of: dict[str, list[Any]] = {}
        if all(map(is_path, every)):
            # An iterator can be read only once.
            keywords.update({key: graphs for key, graphs in listed.items() if is_list(keywords.get(key))})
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

    @contextmanager
    def naming_nodes(self) -> Iterator[None]:
        """Lets a refusal of a graph call its nodes as the caller does."""
        try:
            yield
        except InputError as error:
            message = str(error)
            name = "switch" if message.startswith("the union of") else message.partition(": ")[0]
            nodes = self._nodes_of.get(name)
            if nodes is None:
                raise
            labels = {str(k + 1): repr(node) for k, node in enumerate(nodes)}
            message = _NODE.sub(lambda node: labels.get(node[1], node[0]), message)
            message = _COMPONENT.sub(
                lambda members: _MEMBER.sub(lambda k: labels.get(k[0], k[0]), members[0]), message
            )
            raise InputError(message) from None

    def _entry(self, name: str, graph: Any, directed: bool) -> str:
        if is_path(graph):
            text: str = os.fsdecode(graph)
            return os.path.abspath(text) if os.path.isfile(text) else text
        if _is_networkx(graph):
            upload = _edges(name, graph if directed else _undirected(graph), self.nodes or [])
        else:
            upload = _adjacency(name, graph, self.nodes).upload()
        if self.nodes:
            self._nodes_of[name] = self._nodes_of[name.partition("[")[0]] = self.nodes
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
            raise InputError(f"{name} has the node {node!r}, for which there is no data")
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
    # Two or three edges would pass for a square matrix.
    if isinstance(graph, list) and all(isinstance(row, tuple) for row in graph):
        raise InputError(f"{name} is a list of tuples; {_OF_EDGES}, and for an adjacency matrix, an array")
    if not is_list(graph) and not is_sparse(graph):
        raise InputError(f"{name} takes a shape, a path, a matrix or a NetworkX graph, not {graph!r:.40}")
    given = matrix(name, graph)
    if given.is_vector or given.values.shape[0] != given.values.shape[1]:
        shape = given.values.shape
        raise InputError(f"{name} must be a square adjacency matrix, not of shape {shape}; {_OF_EDGES}")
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
