import html
import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

import axb
from axb._matrices import matrix

rng = np.random.default_rng(1)
A, B, F = rng.normal(size=(12, 3)), rng.normal(size=(2, 5)), rng.normal(size=(12, 5))
y = F[:, 0]
CUTS = (slice(0, 2), slice(2, 9), slice(9, 12))


def exact(A, B, F):
    X = np.linalg.pinv(np.asarray(A, float)) @ F
    return X if B is None else X @ np.linalg.pinv(B)


def close(actual, expected):
    assert np.shape(actual) == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=1e-8)


def qr(A, B, F, **options):
    return axb.solve(A, B, F, method="qr", **options)


def blocks(M):
    return [M[cut] for cut in CUTS]


def frames():
    index = [f"row {i}" for i in range(12)]
    return (
        pd.DataFrame(A, index, ["dose <b>", "Zürich", 7]),
        pd.DataFrame(B, ["left", "right"], list("vwxyz")),
        pd.DataFrame(F, index, list("vwxyz")),
    )


def test_a_result_has_its_summary_and_trace_and_survives_a_pickle():
    result = pickle.loads(pickle.dumps(axb.solve(A, B, F, structure="RCC", agents=3, max_ticks=1e6)))
    close(result.X, exact(A, B, F))
    assert result.success and result.X.flags.writeable
    assert result.summary["residual"] == pytest.approx(np.linalg.norm(A @ result.X @ B - F))
    assert result.trace["optimality"][-1] <= 1e-10 < result.trace[0]["optimality"]
    assert repr(result).startswith("converged: flow in RCC on 3 agents")


@pytest.mark.parametrize(
    "given",
    [
        A.tolist(),
        list(A),
        np.asfortranarray(A),
        A[::-1, ::-1],
        A.astype(">f4"),
        A.astype(np.longdouble),
        A > 0,
    ]
    + [(9 * A).astype("i1"), A.astype(object), np.ma.array(A), pd.DataFrame(A).convert_dtypes()],
)
def test_any_real_matrix_is_taken(given):
    close(qr(given, B, F).X, exact(given, B, F))


def test_a_vector_gives_a_vector_with_standard_errors():
    result = qr(A, None, y, errors=True)
    close(result.X, exact(A, None, y))
    variance = np.sum((A @ result.X - y) ** 2) / (12 - 3)
    close(result.errors, np.sqrt(variance * np.diag(np.linalg.inv(A.T @ A))))


def test_masked_cells_are_missing():
    masked = np.ma.array(y, mask=np.arange(12) == 4)
    with pytest.raises(axb.InputError, match=r"F\[4, 0\]: .*drop_missing=True"):
        qr(A, None, masked)
    close(qr(A, None, masked, drop_missing=True).X, exact(np.delete(A, 4, 0), None, np.delete(y, 4)))


@pytest.mark.parametrize("kind", ["matrix", "array"])
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "bsr", "dia", "dok", "lil"])
def test_sparse_formats(form, kind):
    thin = np.where(abs(A) > 0.5, A, 0)
    close(axb.solve(getattr(scipy.sparse, f"{form}_{kind}")(thin), B, F, method="lsqr").X, exact(thin, B, F))


def test_a_sparse_matrix_too_large_to_be_dense():
    n = 100_000
    close(
        axb.solve(2 * scipy.sparse.identity(n), None, np.ones(n), method="lsqr", agents=2).X, np.full(n, 0.5)
    )


def test_further_terms_weights_and_a_reference():
    S, T, C = A[:3] + 5 * np.eye(3), B[:, :2] + 5 * np.eye(2), F[:3, :2]
    close(axb.solve(S, None, C, B2=T, method="lsqr", agents=2).X, scipy.linalg.solve_sylvester(S, T, C))
    w = np.arange(1.0, 13)
    known = exact(A * np.sqrt(w)[:, None], None, y * np.sqrt(w))
    result = qr(A, None, y, weights=w, reference=2 * known)
    close(result.X, known)
    assert result.summary["error"] == pytest.approx(0.5)


def test_labels_reach_x_and_the_report():
    result = qr(*frames(), report=True)
    close(result.X, exact(A, B, F))
    assert (list(result.X.index), list(result.X.columns)) == (["dose <b>", "Zürich", 7], ["left", "right"])
    assert "Zürich" in html.unescape(result.report) and "dose <b>" not in result.report
    assert result._repr_html_().count("<") == 2 and html.escape(result.report) in result._repr_html_()


def test_a_series_gives_a_series():
    a, _, f = frames()
    X = qr([a.iloc[cut] for cut in CUTS], None, [f["v"].iloc[cut] for cut in CUTS], intercept=True).X
    assert (X.name, list(X.index)) == ("v", ["intercept", *a.columns])
    close(X, exact(np.c_[np.ones(12), A], None, y))


def test_labels_that_differ_are_refused():
    a, b, f = frames()
    for arguments, options, message in [
        ((a, b, f[::-1]), {}, "A.index and F.index differ: at position 0 they have 'row 0' and 'row 11'"),
        ((a, b, f.reset_index(drop=True)), {}, "A.index and F.index"),
        ((a, b.iloc[:, ::-1], f), {}, "B.columns and F.columns"),
        ((a, b, f), {"weights": pd.Series(np.ones(12))}, "weights.index"),
        (([a[:6], a.iloc[6:, ::-1]], b, [f[:6], f[6:]]), {}, r"A\[0\].columns and A\[1\].columns"),
        (([a[:6], a[6:]], b, [f[6:], f[:6]]), {}, "'row 0' and 'row 6'"),
        (([a[:6], A[6:]], b, [f[6:], F[:6]]), {}, "'row 0' and 'row 6'"),
    ]:
        with pytest.raises(axb.InputError, match=message):
            qr(*arguments, **options)


def test_a_frame_travels_in_binary_without_a_copy():
    frame = pd.DataFrame(np.asfortranarray(A))
    assert np.shares_memory(np.asarray(matrix("A", frame).upload().parts[-1]), frame.to_numpy())


def test_uneven_blocks(tmp_path):
    close(qr(blocks(A), B, blocks(F)).X, exact(A, B, F))
    close(qr(blocks(A), [B[:1], None, B[1:]], blocks(F)).X, exact(A, B, F))
    close(qr(blocks(A), np.hsplit(B, [1, 4]), np.hsplit(F, [1, 4]), structure="RCC").X, exact(A, B, F))
    np.save(tmp_path / "first.npy", A[:2])
    close(qr([tmp_path / "first.npy", *blocks(A)[1:]], None, blocks(y)).X, exact(A, None, y))


def test_a_graph_keeps_its_weights():
    G = nx.Graph([((0, 1), "b", {"weight": 0.5}), ("b", 3.5, {"weight": 2}), (3.5, "d"), ("d", "d")])
    expected = np.linalg.eigvalsh(nx.laplacian_matrix(G).toarray())[1]
    dense = nx.to_numpy_array(G)
    for graph in G, dense, dense.tolist(), scipy.sparse.csr_matrix(dense), nx.to_pandas_adjacency(G):
        result = axb.solve(A, B, F, graph=graph, no_scaling=True, ticks=1)
        assert result.summary["lambda2"] == pytest.approx(expected)
    assert result.nodes == list(G)


def test_graphs_give_the_runs_of_their_shapes_and_files(tmp_path):
    def X(**options):
        return axb.solve(A, B, F, ticks=20, **options).X

    assert_array_equal(X(graph=nx.Graph([(2, 1), (3, 2), (0, 1)])), X(graph="path"))
    assert_array_equal(X(graph=nx.cycle_graph(4, nx.DiGraph)), X(graph="ring", directed=True))
    (tmp_path / "1.edges").write_text("1 2\n3 4\n")
    (tmp_path / "2.edges").write_text("2 3\n")
    turns = [nx.Graph(["ab", "cd"]), nx.Graph(["bc"])]
    assert_array_equal(X(switch=turns), X(switch=[tmp_path / "1.edges", tmp_path / "2.edges"]))


def test_keys_give_each_node_its_block():
    a, f = (dict(zip("hxy", blocks(M))) for M in (A, F))
    named = axb.solve(a, None, dict(reversed(f.items())), graph=nx.Graph(["xh", "hy"]), ticks=20)
    assert_array_equal(named.X, axb.solve(blocks(A), None, blocks(F), graph="star", ticks=20).X)


@pytest.mark.parametrize("name", ["X.npy", "X.csv", "X.tsv.gz", "X.txt", "X.mtx", "X.mat"])
def test_outputs_are_written_and_returned(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = qr(*frames(), output=name, labels=True, summary=tmp_path / "s.json", report="r.html")
    assert_array_equal(result.X, qr(*frames()).X)
    assert {file.name for file in tmp_path.iterdir()} == {name, "s.json", "r.html"}
    assert json.loads((tmp_path / "s.json").read_text()) == result.summary


def test_a_run_that_fails_warns_at_the_callers_line():
    with pytest.warns(axb.ConvergenceWarning, match="not-converged") as caught:
        result = axb.solve(A, B, F, method="admm", param={"rho": 2}, max_ticks=3)
    assert {each.filename for each in caught} == {__file__}
    assert result.X.shape == (3, 2) and result.summary["parameters"]["rho"] == 2
    with pytest.warns(axb.ConvergenceWarning, match="diverged"):
        diverged = axb.solve(A, B, F, step=10)
    assert diverged.X is None and repr(diverged).endswith(diverged.summary["advice"])


@pytest.mark.parametrize(
    "arguments, options, message",
    [
        ((A, B, F[:5]), {}, "as many rows as each other$"),
        ((A, B, F), {"seed": [1, 2]}, r"axb\.compare"),
        ((A, y), {}, "pass A, None, F"),
        ((A + 0j, B, F), {}, "A is complex"),
        ((scipy.sparse.csr_matrix(A + 1j), B, F), {}, "A is complex"),
        (([[1, 2], [3]], B, F), {}, "rows of A differ"),
        ((np.ones((2, 2, 2)), B, F), {}, "one or two dimensions"),
        ((pd.DataFrame({"g": ["1"] * 12}), B, F), {}, "column 'g' of A"),
        ((blocks(A), B, F), {}, "F must be one too"),
        ((blocks(A), B, blocks(F)), {"agents": 4}, "A has 3 blocks"),
        ((A, B, F), {"max_tick": 1}, "did you mean max_ticks"),
        ((A, B, F), {"policy": "p"}, "no keyword policy"),
        ((A, B, F), {"nonnegative": "no"}, "True or False"),
        ((A, B, F), {"max_ticks": -1}, "^max_ticks"),
        ((A, B, F), {"graph": nx.Graph([(0, 1, {"weight": -1})])}, r"edge \(0, 1\)"),
        ((A, B, F), {"graph": [(0, 1), (1, 2)]}, r"networkx.Graph\(edges\)"),
        ((A, B, F), {"graph": [[0, 1], [1, 2], [2, 0]]}, r"networkx.Graph\(edges\)"),
        ((A, B, F), {"graph": 4}, "graph takes a shape"),
        ((A, B, F), {"graph": nx.Graph([(0, 1), (2, 3)])}, "2 components are {0, 1}, {2, 3}"),
        ((A, B, F), {"graph": nx.DiGraph(["ab", "bc", "cb"])}, "no arc leads to the node 'a'"),
        ((A, B, F), {"switch": [nx.Graph(["ab"]), nx.Graph(["cd"])]}, "are {'a', 'b'}, {'c', 'd'}"),
        ((A, B, F), {"method": ["qr", "flow"]}, "param={NAME: VALUE}"),
        ((A, B, F), {"alpha": 1}, "did you mean ridge"),
        ((A, B, F), {"lower": [0, 0, 1]}, "bounds every entry"),
        (({}, None, {}), {}, "A has no blocks"),
        (({"n": A, "s": A}, None, {"n": y, "s": y * np.nan}), {}, r"^F\['s'\]\[0, 0\]"),
        (({"n/": A, "s:": A}, None, {"n/": y, "s:": y * np.nan}), {}, r"^F\[1\]\[0, 0\]"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises(axb.InputError, match=message):
        axb.solve(*arguments, **options)


def test_false_turns_off_what_is_off_anyway():
    close(qr(A, B, F, no_scaling=False, output=False, summary=False, trace=False).X, exact(A, B, F))
    close(qr(A, B, F, state=False, report=np.False_, lower=-np.inf, upper=np.inf).X, exact(A, B, F))


def test_series_in_a_list_are_blocks():
    x, f = pd.Series(A[:, 0], name="x"), pd.Series(y)
    close(qr([x[:6], x[6:]], None, [f[:6], f[6:]]).X, exact(A[:, :1], None, y))


@pytest.mark.parametrize("kind", [iter, np.array, tuple])
def test_graphs_to_compare_come_in_any_iterable(kind):
    assert list(axb.compare(A, B, F, method="qr", graph=kind(["ring", "path"]))["graph"]) == ["ring", "path"]


def test_a_notebook_gets_the_report_unless_it_declines(monkeypatch):
    assert qr(A, B, F)._repr_html_() is None
    monkeypatch.setattr("axb._notebook.is_active", lambda: True)
    assert qr(A, B, F)._repr_html_().startswith("<iframe")
    assert qr(A, B, F, report=False).report is None


def test_the_keywords_are_listed():
    assert "Give up" in axb.options()["max_ticks"] and "table" in axb.options(axb.compare)


def test_compare_has_a_row_for_each_run():
    graphs = ["ring", nx.path_graph(4)]
    runs = axb.compare(A, B, F, method=["qr", "lsqr"], graph=graphs, seed=range(2), traces=True, report=True)
    runs = pickle.loads(pickle.dumps(runs))
    assert len({(row["method"], row["graph"], row["seed"]) for row in runs}) == len(runs) == 8
    assert_allclose(runs["residual"], np.linalg.norm(A @ exact(A, B, F) @ B - F))
    assert list(runs.to_pandas().groupby("method").size()) == [4, 4]
    assert set(runs.traces["run"]) == set(runs["run"])
    assert "lsqr" in repr(runs) and runs._repr_html_().startswith("<iframe")


def test_compare_keeps_the_runs_that_fail():
    with pytest.warns(axb.ConvergenceWarning, match="of 2 runs, 2 not-converged"):
        runs = axb.compare(random=(8, 3, 2, 4), method="admm", param={"rho": np.array([0.5, 2])}, max_ticks=2)
    assert list(runs["rho"]) == [0.5, 2]
