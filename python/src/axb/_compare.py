"""`compare` and its result."""

from __future__ import annotations

from collections import Counter
from typing import Any

from . import _call, _notebook
from ._problem import Problem
from ._solve import SUCCESSES
from ._written import Table


class Comparison(Table):
    """One row a run, with its choices and its summary.

    traces: the curves of all runs, with traces=True.
    report: the HTML page, in a notebook or with report=True.
    """

    def __init__(self, table: str, traces: str | None, report: str | None) -> None:
        super().__init__(table)
        self.traces = None if traces is None else Table(traces)
        self.report = report

    def _shown(self) -> list[str]:
        choices = self.columns[: self.columns.index("status")]
        varied = [name for name in choices if name == "method" or len({row[name] for row in self}) > 1]
        return [*varied, "status", "residual", "optimality", "rounds", "seconds"]

    def _repr_html_(self) -> str | None:
        return self.report and _notebook.framed(self.report)


def compare(A: Any = None, B: Any = None, F: Any = None, **options: Any) -> Comparison:
    """Solves with every combination of the listed values, such as method=["flow", "admm"], seed=range(20).

    The matrices and graphs are those of `solve`. `axb.options("compare")` lists all keywords with their
    help. Runs that do not succeed keep their rows, and give one ConvergenceWarning.
    """
    problem = Problem("compare", {"A": A, "B": B, "F": F, **options})
    outputs = _call.Outputs(problem.keywords)
    outputs.always("table", "table.csv")
    outputs.on_request("traces", "traces.csv")
    outputs.report()
    reply = problem.run()
    table, traces, report = (outputs.text(key, reply) for key in ("table", "traces", "report"))
    runs = Comparison(table or "", traces, report)
    failures = Counter(row["status"] for row in runs if row["status"] not in SUCCESSES)
    if failures:
        counts = ", ".join(f"{count} {status}" for status, count in failures.items())
        _call.warn(f"of {len(runs)} runs, {counts}; the column advice says why", _call.ConvergenceWarning)
    return runs
