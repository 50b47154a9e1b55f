"""axb.fit and axb.predict against statsmodels on the pooled rows."""

import pickle
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from scipy.optimize import brentq

import axb
from axb import _java

FORMULA = "y ~ g + x"


def site(seed, rows=40):
    random = np.random.default_rng(seed)
    x, noise = random.normal(size=(2, rows))
    g = np.resize(["a", "b", "c"], rows)
    return pd.DataFrame({"y": 2 * x + (g == "b") + noise, "x": x, "g": g, "w": 1 + x**2})


@pytest.fixture
def north():
    return site(1)


@pytest.fixture
def south():
    return site(2, 2500)


@pytest.fixture(scope="module")
def model():
    return axb.fit(FORMULA, [site(1), site(2)])


@pytest.mark.parametrize("se, cov_type", [("classical", "nonrobust"), ("hc1", "HC1"), ("hc3", "HC3")])
def test_agrees_with_statsmodels(north, south, se, cov_type):
    north.loc[3, "x"] = np.nan
    south.loc[[1024, 2499], "g"] = None
    pooled = pd.concat([north, south], ignore_index=True).dropna()
    expected = smf.wls(FORMULA, pooled, weights=pooled.w).fit(cov_type=cov_type, use_t=True)
    model = axb.fit(FORMULA, [north, south], se=se, weights="w")
    assert list(model.table.index) == ["intercept", "g[b]", "g[c]", "x"]
    table = [expected.params, expected.bse, expected.tvalues, expected.pvalues, expected.conf_int()]
    assert_allclose(model.table, np.column_stack(table), rtol=1e-9)
    assert_allclose(model.covariance, expected.cov_params(), rtol=1e-9)
    assert_allclose([model.r2, model.sigma**2], [expected.rsquared, expected.scale], rtol=1e-12)
    assert (model.n, model.df) == (2537, 2533)
    assert model.sites.to_dict("list") == {"used": [39, 2498], "left_out": [1, 2]}


def test_every_kind_of_table_gives_the_same_bits(north, south, tmp_path):
    north.to_csv(tmp_path / "north.csv", index=False)
    expected = axb.fit(FORMULA, [north, south]).params
    for first in [tmp_path / "north.csv", north.to_dict("list"), north.to_records()]:
        model = axb.fit(FORMULA, (first, south.to_records()))
        assert list(model.table["term"]) == list(expected.index)
        assert_array_equal(model.params, expected)


def test_sites_have_names(north, south, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    north.to_csv("north.csv", index=False)
    for name in ["süd", 'St "Mary" / ${HOME}']:
        model = axb.fit("y ~ x + C(agent)", {"north": "north.csv", name: south})
        assert model.terms[-1] == f"C(agent)[{name}]"
        assert model.sites.used.to_dict() == {"north": 40, name: 2500}


def test_groups_are_sites(north):
    model = axb.fit("y ~ x + C(agent)", data=north.groupby("g"))
    assert model.levels == {"C(agent)": ["a", "b", "c"]}
    assert_allclose(model.params, smf.ols("y ~ x + g", north).fit().params.iloc[[0, 3, 1, 2]], rtol=1e-12)
    north.loc[:1, "g"] = None
    with pytest.warns(axb.AxbWarning, match="no group are left out: 2"):
        assert axb.fit("y ~ x", north.groupby("g")).n == 38


@pytest.mark.parametrize("term", ["g", "C(g)", "factor(g)"])
def test_a_categorical_with_another_baseline_warns(north, term, recwarn):
    axb.fit(f"y ~ {term}", north.assign(g=pd.Categorical(north.g, ["unused", "a", "c", "b"])))
    assert not recwarn
    north["g"] = pd.Categorical(north.g, ["b", "a", "c"])
    with pytest.warns(axb.AxbWarning, match="baseline of .* is 'a', .* first category 'b'") as caught:
        axb.fit(f"y ~ {term}", [north[:20], north[20:]])
    assert len(caught) == 1


def test_the_report_has_the_fit_s_warnings_and_notes(tmp_path):
    (tmp_path / "a.csv").write_text("y;x\n1,5;1\n3,5;2\n2,5;3\n6,5;4\n")
    twice = {"y": [1, 3, 2, 7], "x": [1, 2, 3, 5]}
    with pytest.warns(axb.AxbWarning, match="count twice"):
        model = axb.fit("y ~ x", [tmp_path / "a.csv", twice, dict(twice)])
    header = pickle.loads(pickle.dumps(model)).report.split("</header>")[0]
    assert re.search("Warning: [^<]*count twice", header)
    assert re.search("Note: [^<]*decimal commas", header)


def test_a_report_does_not_show_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("y;x\n1,5;1\n3,5;2\n2,5;3\n6,5;4\n")
    axb.solve("a.csv:x", None, "a.csv:y", method="qr", report="solve.html")
    axb.fit("y ~ x", ["a.csv"], report="fit.html")
    pages = [(tmp_path / name).read_text(encoding="utf-8") for name in ("solve.html", "fit.html")]
    for page in [*pages, axb.fit("y ~ x", {"north": "a.csv"}).report]:
        assert "Note: a.csv: read with decimal commas" in page
        assert tmp_path.name not in page


def test_takes_a_graph_and_masks(north, south):
    sites = [north, south, site(3)]
    model = axb.fit(FORMULA, sites, graph=np.array([[0, 1, 1], [1, 0, 0], [1, 0, 0]]), masked=True)
    assert_allclose(model.params, axb.fit(FORMULA, sites).params, rtol=1e-10)


def test_jobs_and_condensed_files(north, south, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    north.to_csv("north.csv", index=False)
    (tmp_path / "job.conf").write_text("agents = [{name = n, data = north.csv}]")
    assert_array_equal(axb.fit(FORMULA, "job.conf").params, axb.fit(FORMULA, north).params)
    command_line("condense", FORMULA, "north.csv", "-o", "north.json")
    mixed = axb.fit(FORMULA, ["north.json", south])
    assert_allclose(mixed.params, axb.fit(FORMULA, [north, south]).params, rtol=1e-12)


def command_line(*arguments):
    subprocess.run([*_java.command("axb.app.Main"), *arguments], check=True, timeout=120)


LEVELS = {
    "NA": ["NA", "nan", "null"],
    "digits": ["01", "1", "1.0"],
    "numbers": pd.Categorical([10, 2, 1]),
    "reals": pd.Categorical([1e-5, 2.0, 1e22]),
    "quotes": ['a "b"', "c,\nd", "é;'"],
    "comments": ["# a", "Total", "1,5"],
    "string": pd.array(["a", "b", "c"], "string"),
    "bytes": [b"a", b"b", b"c"],
    "intervals": pd.cut([1, 2, 3], 3),
    "dates": pd.to_datetime(["2020-01-01", "2020-01-02", "2021-01-01"]),
}


@pytest.mark.filterwarnings("ignore:.*(dates|differ|baseline|read as words|as data)")
@pytest.mark.parametrize("kind", LEVELS)
def test_levels_stay_apart_and_predict_alike_from_text(north, kind, tmp_path):
    expected = smf.ols(FORMULA, north[:-1]).fit().fittedvalues
    north["g"] = pd.Series(LEVELS[kind]).take(np.arange(40) % 3).array
    north.loc[39, "g"] = None
    model = axb.fit(FORMULA, north)
    assert (model.n, len(model.terms)) == (39, 4)
    with pytest.warns(axb.AxbWarning, match="1 row has no prediction"):
        predicted = model.predict(north)
        assert_allclose(predicted.fitted, [*expected, np.nan], atol=1e-12)
        if kind != "bytes":
            north.to_csv(tmp_path / "new.csv", index=False)
            assert_array_equal(model.predict(tmp_path / "new.csv")["fitted"], predicted.fitted)


@pytest.mark.parametrize("dtype", ["Int8", "UInt64", "Float32", "boolean", object, "Sparse[float]"])
@pytest.mark.parametrize("formula", ["y ~ b", "y ~ C(b)"])
def test_nullable_numbers(north, dtype, formula):
    north["b"] = [np.nan, *(north.x[1:] > 0) * 1.0]
    expected = smf.ols("y ~ b", north).fit().params
    assert_allclose(axb.fit(formula, north.astype({"b": dtype})).params, expected, rtol=1e-12)


def test_masks_and_lists_have_missing_cells(north):
    table = {
        "y": np.ma.masked_array(north.y, np.arange(40) == 0),
        "x": [1, None, *north.x[2:]],
        "g": ["a", "a", np.nan, pd.NA, *north.g[4:]],
    }
    assert_array_equal(axb.fit(FORMULA, table).params, axb.fit(FORMULA, north[4:]).params)


def test_a_site_whose_column_is_all_missing(north, south):
    with pytest.warns(axb.AxbWarning, match="site 1"):
        assert axb.fit(FORMULA, [north.assign(g=None), south]).n == 2500


def test_large_integers_stay_apart_as_levels(north):
    model = axb.fit("y ~ C(k)", north.assign(k=2**60 + np.arange(40) % 2))
    assert model.terms == ["intercept", f"C(k)[{2**60 + 1}]"]


def test_a_row_of_totals_is_a_row(north):
    north.loc[40] = [north.y.sum(), north.x.sum(), "Total", north.w.sum()]
    assert_allclose(axb.fit("y ~ x", north).params, smf.ols("y ~ x", north).fit().params, rtol=1e-12)


def test_odd_names_and_unused_columns(north):
    expected = axb.fit("y ~ x + g + w", north).params
    north.columns = ['a "b"\n`c', 7, "e\u0301 ", ("t", 1)]
    assert_array_equal(axb.fit('`a "b"\n\\`c` ~ .', north).params, expected)
    north["log"] = [[1j]] * 40
    formula = "`a \"b\"\n\\`c` ~ `7` + é + log(exp(`('t', 1)`))"
    assert_allclose(axb.fit(formula, north).params, expected, rtol=1e-10)


def test_sends_only_the_columns_of_the_formula(north):
    from axb import _tables

    parts = _tables.upload(north.assign(x1=1.0), "site", _tables.names_in("log(y)~x1")).parts
    assert [len(part) for part in parts[1:]] == [320, 0, 0, 0, 320]


@pytest.mark.parametrize(
    "x, message",
    [
        ([1, 2, np.inf], "site 1: position 2, column 'x': the value is infinite"),
        ([1, "two", 3], "column 'x' mixes numbers, such as 1, with 'two'"),
        (["a", "", "b"], "position 1, column 'x': an empty word"),
        (["a", "b", "a "], "position 2, column 'x': 'a ' differs from another level only in blanks"),
        (np.array([1j, 2, 3]), "column 'x' has the type complex128"),
        (np.array([1, 2, 3], "M8[h]"), "column 'x' has times of day"),
        (np.array([1, 2, 3], "m8[h]"), "column 'x' has the type timedelta64"),
        ([2**70, 1, 2], "more than 63 bits"),
        ([{}, {}, {}], "not single values"),
        (["\ud800", "a", "b"], "not valid Unicode"),
        ([1, 2], "column 'x' has the length 2, but 'y' has 3"),
        (np.ones((3, 2)), "a value for each row"),
        (4, "a value for each row"),
    ],
)
def test_bad_columns(x, message):
    with pytest.raises(axb.InputError, match=re.escape(message)):
        axb.fit("y ~ x", [{"y": [1, 2, 4], "x": x}])


def test_bad_calls(north, model):
    for message, call in {
        "site 1: there is no column xx; did you mean x": lambda: axb.fit("y ~ xx", north),
        "both named 'x'": lambda: axb.fit("y ~ x", north[["y", "x", "x"]]),
        "where a number is needed": lambda: axb.fit("g ~ x", north),
        "data is empty": lambda: axb.fit(FORMULA, []),
        "site 2: expected a pandas frame": lambda: axb.fit(FORMULA, [north, np.eye(2)]),
        "name of a column": lambda: axb.fit(FORMULA, north, weights=north.w),
        "different indexes": lambda: axb.fit("y ~ x", {"y": north.y, "x": north.x[::-1]}),
        "name of its own": lambda: axb.fit(FORMULA, {1: north, "1": north}),
        "did you mean se": lambda: axb.fit(FORMULA, north, cov_type="HC3"),
        r"write log\(\)": lambda: axb.fit("y ~ np.log(w)", north),
        "baseline is the first level": lambda: axb.fit("y ~ C(g, Treatment('b'))", north),
        "no column g; none has a name like it": lambda: model.predict(north[["x"]]),
        "table takes a path": lambda: axb.fit(FORMULA, north, table=True),
        "from a path, not from int": lambda: axb.predict(3, north),
        "ridge": lambda: axb.fit(FORMULA, north, ridge=1),
        "data: position 0, column 'g': the row has": lambda: model.predict(north.assign(g="z")),
        "no columns of the data are named 'id'": lambda: model.predict(north, keep="id"),
        "two columns named 'lower'": lambda: model.predict(north.assign(lower=1), keep="lower"),
    }.items():
        with pytest.raises(axb.InputError, match=message):
            call()


def test_predictions_keep_the_index(model):
    new = site(3).set_axis(["p", "q"] * 20).assign(id=pd.Categorical(["=1"] * 40))
    pooled = smf.ols(FORMULA, pd.concat([site(1), site(2)], ignore_index=True)).fit()
    reference = pooled.get_prediction(new)
    # The quantile of t in older SciPy has only ten digits, so it is solved from the tail.
    t = brentq(lambda value: stats.t.sf(value, pooled.df_resid) - 0.025, 1, 3, xtol=1e-15)
    expected = reference.predicted_mean[:, None] + np.outer(reference.se_obs, [0, -t, t])
    predicted = axb.predict(model, new, keep="id")
    pd.testing.assert_series_equal(predicted.id, new.id)
    assert_allclose(predicted[["fitted", "lower", "upper"]], expected, rtol=1e-10)
    assert_array_equal(predicted.residual, new.y - predicted.fitted)
    assert model.predict(new[["x", "g"]][:0]).shape == (0, 3)


def test_models_pass_between_python_and_the_command_line(north, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    north = north.assign(k=np.resize([1.0, 2.5, 1e-5, 4], 40), b=north.w > 1.5)
    north.to_csv("north.csv", index=False)
    formula = "y ~ x + g + C(k) + C(b)"
    axb.fit(formula, north).save("frames.json")
    command_line("predict", "frames.json", "north.csv", "-o", "out.csv")
    expected = pd.read_csv("out.csv", float_precision="round_trip")
    pd.testing.assert_frame_equal(axb.predict("frames.json", north), expected, check_exact=True)
    axb.fit(formula, "north.csv", model="text.json")
    assert_allclose(axb.predict("text.json", north, keep="g", output="kept.csv").fitted, expected.fitted)
    assert list(pd.read_csv("kept.csv").g) == list(north.g)
    assert list(axb.predict("text.json", "north.csv", keep=["g"])["g"]) == list(north.g)


def test_a_model_is_saved_pickled_and_shown(model, tmp_path):
    file = tmp_path / "model.json"
    model.save(file)
    for copy in [axb.Model.load(file, labelled=True), pickle.loads(pickle.dumps(model))]:
        pd.testing.assert_frame_equal(copy.table, model.table, check_exact=True)
        assert repr(copy) == repr(model)
    assert repr(model).startswith(FORMULA) and "n = 80" in repr(model)
    assert "Linear regression on 2 sites" in model._repr_html_()
    file.write_text(file.read_text().replace('"n": 80', '"n": 81'))
    with pytest.raises(axb.InputError, match="model.json"):
        axb.Model.load(file)


def test_the_manual_s_example(root, capsys):
    section = (root / "docs" / "python.md").read_text("utf-8").partition("\n## Regression\n")[2]
    exec(re.search(r"```python\n(.*?)```", section, re.DOTALL)[1], {})
    assert "C(agent)[south]" in capsys.readouterr().out


def test_needs_no_pandas():
    script = """if True:
        import sys
        sys.modules["pandas"] = None
        import axb
        model = axb.fit("y ~ x", {"y": [1, 3, 2, 6], "x": [0, 1, 2, 3]})
        assert abs(model.predict({"x": [5]})["fitted"][0] - 7.9) < 1e-12
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
