"""Checks that pandas' labels agree between the matrices, and finds those of X."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import Any, Mapping, Sequence

from ._errors import InputError
from ._matrices import Matrix

# The dimensions of each matrix by its first letter, with w for the weights and r for the reference.
_SIDES = {"A": ("m", "r"), "B": ("p", "q"), "F": ("m", "q"), "w": ("m", "-"), "r": ("-", "p")}


@dataclass(frozen=True, eq=False)
class Axis:
    """The labels along one side of a matrix, and how a message calls them."""

    name: str
    labels: Any


def same(axes: Sequence[Axis | None]) -> Axis | None:
    """Returns the labels of one dimension, which all that have some must give alike."""
    known = [axis for axis in axes if axis is not None]
    for other in known[1:]:
        first, second = known[0].labels, other.labels
        if not first.equals(second) and (difference := _difference(list(first), list(second))):
            raise InputError(
                f"{known[0].name} and {other.name} differ: {difference}. Align them, as with reindex,"
                " or pass to_numpy() to match by position"
            )
    return known[0] if known else None


def _difference(first: list[Any], second: list[Any]) -> str:
    if len(first) != len(second):
        return f"they have {len(first)} and {len(second)} labels"
    for k, (one, other) in enumerate(zip(first, second)):
        if repr(one) != repr(other) and not _equal(one, other):
            return f"at position {k} they have {one!r} and {other!r}"
    return ""


def _equal(one: Any, other: Any) -> bool:
    try:
        return bool(one == other)
    except TypeError:
        return False


def _side(block: Matrix | None, rows: bool) -> Axis | None:
    if block is None or block.rows is None:
        return None
    if rows:
        return Axis(f"{block.name}.index", block.rows)
    # A series' name is no label to compare.
    return None if block.is_vector else Axis(f"{block.name}.columns", block.columns)


def _axis(blocks: Sequence[Matrix | None], rows: bool, is_split: bool) -> Axis | None:
    """The blocks lie one after another along a side that is split, and share the other."""
    side = "index" if rows else "columns"
    axes = [_side(block, rows) for block in blocks]
    if not is_split or len(axes) == 1:
        return same(axes)
    known = [axis for axis in axes if axis is not None]
    if not known or len(known) < len(axes):
        return None
    return Axis(
        f"the {side} of the blocks {known[0].name}, ...",
        known[0].labels.append([axis.labels for axis in known[1:]]),
    )


@dataclass(frozen=True, eq=False)
class Form:
    """How X goes back to the caller: as an array, a vector, a frame or a series."""

    is_labelled: bool
    is_vector: bool
    rows: Any
    columns: Any
    name: Any

    def convert(self, X: Any) -> Any:
        is_vector = self.is_vector and X.shape[1] == 1
        if not self.is_labelled:
            return X[:, 0] if is_vector else X
        pandas = sys.modules["pandas"]
        if is_vector:
            return pandas.Series(X[:, 0], index=self.rows, name=self.name)
        return pandas.DataFrame(X, index=self.rows, columns=self.columns)


def form(
    matrices: Mapping[str, Sequence[Matrix | None]], structure: str, keywords: Mapping[str, Any]
) -> Form:
    """Checks the labels of A (m×r), X (r×p), B (p×q) and F (m×q). None stands for a file."""
    by_rows = dict(zip("ABF", (letter == "R" for letter in structure.upper())))
    sides: dict[str, list[Axis | None]] = {side: [] for side in "mrpq"}
    reference_rows = None
    for key, blocks in matrices.items():
        first, second = _SIDES[key[0]]
        split_by_rows = by_rows.get(key[0], True)
        rows = _axis(blocks, True, split_by_rows)
        if first == "-":
            reference_rows = rows
        else:
            sides[first].append(rows)
        if second != "-":
            sides[second].append(_axis(blocks, False, not split_by_rows))
    if by_rows.get("A") and by_rows.get("F"):
        _check_each_agent([blocks for key, blocks in matrices.items() if key[0] in "AFw"])
    # Where a factor is the identity, X shares a side with F.
    terms = {key[1:] for key in matrices if key[0] in "AB"} | {""}
    is_named_equation = bool(keywords.get("equation"))
    if is_named_equation or any("A" + term not in matrices for term in terms):
        sides["r"] = sides["m"] = _joined(sides["r"], sides["m"])
    if is_named_equation or any("B" + term not in matrices for term in terms):
        sides["p"] = sides["q"] = _joined(sides["p"], sides["q"])
    _, r, p, _ = (same(sides[side]) for side in "mrpq")
    if r is not None and keywords.get("intercept"):
        r = Axis("the index of X", sys.modules["pandas"].Index(["intercept", *r.labels], tupleize_cols=False))
    r = same([r, reference_rows])
    if p is None and is_named_equation and "B" not in matrices:
        p = r
    given = [block for key, blocks in matrices.items() if key[0] in "ABF" for block in blocks if block]
    F = matrices.get("F", [])
    is_vector = bool(F) and all(block is not None and block.is_vector for block in F)
    name = F[0].columns[0] if is_vector and F[0] and F[0].columns is not None else None
    is_labelled = any(block.rows is not None for block in given)
    return Form(is_labelled, is_vector, r and r.labels, p and p.labels, name)


def _check_each_agent(matrices: list[Sequence[Matrix | None]]) -> None:
    """An agent's own rows can be compared even where another agent's have no labels."""
    for own in zip(*matrices):
        same([_side(block, True) for block in own])


def _joined(first: list[Axis | None], second: list[Axis | None]) -> list[Axis | None]:
    """Leaves out the numbers that pandas makes up for one side, if the other side has names."""
    axes = [axis for axis in first + second if axis is not None]
    same(first)
    same(second)
    counted = [
        axis for axis in axes if axis.labels.equals(sys.modules["pandas"].RangeIndex(len(axis.labels)))
    ]
    return [axis for axis in axes if axis not in counted or len(counted) == len(axes)]
