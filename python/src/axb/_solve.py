"""`solve` and its result."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from . import _call, _notebook
from ._options import reworded
from ._problem import Problem
from ._written import Table, read_matrix

SUCCESSES = ("converged", "ticks-done")


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """What a run has found.

    X: an array, or a frame or series if the inputs have labels. It is None after divergence.
    summary: the residual, the rounds, the warnings and the other keys of axb's summary.
    trace: the measurements along the run.
    errors: X's standard errors in X's form, with errors=True.
    report: the HTML page, in a notebook or with report=True.
    nodes: the node or key of each agent in order, where the graph or the blocks have them.
    """

    X: Any
    summary: dict[str, Any]
    trace: Table
    errors: Any
    report: str | None
    nodes: list[Any] | None

    @property
    def status(self) -> str:
        """One of converged, ticks-done, not-converged and diverged."""
        return str(self.summary["status"])

    @property
    def success(self) -> bool:
        return self.status in SUCCESSES

    def __repr__(self) -> str:
        summary = self.summary
        run = f"{self.status}: {summary['method']} in {summary['structure']} on {summary['agents']} agents"
        known = [key for key in ("residual", "optimality") if isinstance(summary[key], (int, float))]
        figures = [f"{key} {summary[key]:.4g}" for key in known] + [f"{summary['rounds']} rounds"]
        ending = summary["advice"] if self.X is None else f"X =\n{self.X}"
        return f"{run}\n{', '.join(figures)}\n{ending}"

    def _repr_html_(self) -> str | None:
        return self.report and _notebook.framed(self.report)


def solve(A: Any = None, B: Any = None, F: Any = None, **options: Any) -> Result:
    """Finds a least-squares X for AXB = F on a network of agents. B=None is the identity.

    A matrix is an array, a nested list, a SciPy sparse matrix, a pandas frame or series, or a path.
    A list or dict of matrices gives each agent's block. `graph` is a shape such as "ring", a NetworkX
    graph, an adjacency matrix or a path. `axb.options()` lists all keywords with their help.

    Bad input raises InputError. A run that does not converge gives a ConvergenceWarning.
    """
    problem = Problem("solve", {"A": A, "B": B, "F": F, **options})
    outputs = _call.Outputs(problem.keywords)
    outputs.always("output", "X.npy")
    outputs.always("summary", "summary.json")
    outputs.by_default("trace", "trace.csv")
    outputs.on_request("errors", "errors.npy")
    outputs.report()
    reply = problem.run()
    summary = json.loads(outputs.text("summary", reply) or "")

    def written(key: str) -> Any:
        # A run that diverges writes no X, and a file at that path is an earlier run's.
        content = None if summary["status"] == "diverged" else outputs.read(key, reply)
        return None if content is None else problem.form.convert(read_matrix(outputs.name(key), content))

    trace, report = Table(outputs.text("trace", reply) or ""), outputs.text("report", reply)
    result = Result(written("output"), summary, trace, written("errors"), report, problem.network.nodes)
    if not result.success:
        _call.warn(reworded(f"{result.status}. {summary['advice']}", "solve"), _call.ConvergenceWarning)
    return result
