"""Holds NumPy's predictions to Java's, from the same file."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import thinning
from thinning import PrototypeClassifier, ThinnedClassifier, _engine

pytestmark = pytest.mark.filterwarnings("ignore::thinning.ThinningWarning")


def thin(folder, *words):
    status, error = _engine.run([str(word) for word in words], folder, lambda line: None)
    assert status == 0, error


def java(folder, queries):
    """Returns the labels, and the probabilities with any novelty, that thin predict gives."""
    queries.to_csv(folder / "queries.csv", index=False, header=isinstance(queries.columns[0], str), float_format="%.17g")
    thin(folder, "predict", "model.safetensors", "queries.csv", "--probabilities", "-o", "answers.csv")
    answers = pd.read_csv(folder / "answers.csv", dtype={"label": str}, keep_default_na=False)
    return answers.label.tolist(), answers.iloc[:, 1:].to_numpy(float)


def assert_alike(classifier, queries, labels, numbers):
    assert [str(label) for label in classifier.predict(queries)] == labels
    own = classifier.predict_proba(queries)
    if numbers.shape[1] > own.shape[1]:
        own = np.column_stack([own, classifier.novelty(queries)])
    np.testing.assert_allclose(own, numbers, rtol=1e-7, atol=1e-9)


def rows(kind, count, seed):
    """Grids are full of ties and copies, and decimals of ties that rounding hides."""
    random = np.random.default_rng(seed)
    X = {
        "grid": lambda: random.integers(1, 6, (count, 3)).astype(float),
        "decimals": lambda: random.integers(1, 12, (count, 2)) / 10,
        "wide grid": lambda: random.integers(1, 3, (count, 12)) / 10,
        "wide": lambda: 1e4 + random.normal(size=(count, 24)),
        "huge": lambda: 1e200 * random.normal(size=(count, 2)),
        "places": lambda: np.radians(random.integers(-6, 7, (count, 2)) * [15.0, 30.0]),
    }[kind]()
    signal = np.searchsorted(np.quantile(X[:, 0], [0.2, 0.9]), X[:, 0])
    return X, np.array(["fig", "apple", "pear"])[np.where(random.random(count) < 0.2, random.integers(0, 3, count), signal)]


@pytest.mark.parametrize(
    ("kind", "classifier"),
    [
        ("grid", ThinnedClassifier(4)),
        ("grid", ThinnedClassifier(3, scale="minmax", keep=0.5, method="random", weights="distance")),
        ("decimals", ThinnedClassifier()),
        ("decimals", ThinnedClassifier(2, metric="cosine")),
        ("decimals", ThinnedClassifier(3, metric="manhattan", keep=0.5, method="random")),
        ("wide grid", ThinnedClassifier(3, keep=0.5, method="random")),
        ("wide grid", ThinnedClassifier(metric="manhattan", keep=0.5, method="random")),
        ("wide", ThinnedClassifier(5, keep=0.5, weights="distance")),
        ("wide grid", ThinnedClassifier(2, keep=0.5, method="random", weights="distance")),
        ("wide grid", ThinnedClassifier(2, keep=0.5, method="random", weights="distance", metric="manhattan")),
        ("wide grid", ThinnedClassifier(4, keep=0.5, method="random", weights="distance", metric="cosine")),
        ("huge", ThinnedClassifier(3)),
        ("places", ThinnedClassifier(2, metric="haversine")),
        ("places", PrototypeClassifier(9, metric="haversine", trial=False)),
        ("grid", PrototypeClassifier(0.4, protect="pear", trial=False)),
        ("wide", PrototypeClassifier(12, trial=False)),
        ("wide", PrototypeClassifier(6, projection=3, scale="standard", metric="cosine", trial=False)),
        ("wide", PrototypeClassifier(max_bytes=700, scale="standard")),
    ],
    ids=repr,
)
def test_answers_and_probabilities_are_javas(kind, classifier, tmp_path):
    X, y = rows(kind, 200, 1)
    queries = np.vstack([X[:40], rows(kind, 100, 2)[0], (X[:60] + X[60:120]) / 2])
    classifier.fit(X, y).save(tmp_path / "model.safetensors")
    expected = java(tmp_path, pd.DataFrame(np.degrees(queries) if kind == "places" else queries))
    for copy in (classifier, pickle.loads(pickle.dumps(classifier)), thinning.load(tmp_path / "model.safetensors")):
        assert_alike(copy, queries, *expected)
    assert_alike(classifier, sparse.csr_matrix(queries), *expected)


def test_two_spellings_of_one_place_both_touch_a_query_there():
    places = np.radians([[0, 180], [0, -180], [90, 10], [90, -70], [5, 5]])
    classifier = ThinnedClassifier(2, metric="haversine", weights="distance").fit(places, list("ababb"))
    assert (classifier.predict_proba(places[:4]) == 0.5).all()


@pytest.mark.parametrize("classes", [[0.0, 1.0], [False, True], [-1, 1], [0.5, 2.0], ["007", "7"]], ids=str)
def test_classes_of_a_file_from_elsewhere_get_their_type(classes, tmp_path):
    pd.DataFrame({"size": [1, 2], "kind": classes}).to_csv(tmp_path / "rows.csv", index=False)
    thin(tmp_path, "reduce", "rows.csv", "--model=model.safetensors")
    found = thinning.load(tmp_path / "model.safetensors").predict(pd.DataFrame({"size": [1, 2]}))
    assert (found.tolist(), found.dtype.kind) == (classes, np.array(classes).dtype.kind)


def words(count, seed, width=3000):
    random = np.random.default_rng(seed)
    y = random.integers(0, 4, count)
    topical = random.integers(0, 40, (count, 12)) + 40 * y[:, None]
    columns = np.where(random.random((count, 12)) < 0.5, topical, random.integers(0, width, (count, 12)))
    return sparse.csr_matrix((np.ones(columns.size), (np.repeat(np.arange(count), 12), columns.ravel())), (count, width)), y


@pytest.mark.parametrize("options", [{}, {"metric": "cosine", "projection": 4}], ids=str)
def test_sparse_queries_get_javas_answers(options, tmp_path):
    classifier = PrototypeClassifier(4, trial=False, **options).fit(*words(400, 1))
    classifier.save(tmp_path / "model.safetensors")
    queries, truth = words(60, 2)
    assert_alike(classifier, queries, *java(tmp_path, pd.DataFrame(queries.toarray())))
    assert classifier.score(queries, truth) > 0.9


def test_sparse_rows_stay_sparse_in_java_and_here(monkeypatch):
    """The dense table would take 16 GB."""
    monkeypatch.setenv("JAVA_OPTS", "-Xmx400m")
    X, y = words(8000, 1, width=250_000)
    classifier = PrototypeClassifier(4, trial=True).fit(X, y)
    assert classifier.score(*words(8000, 2, width=250_000)) > 0.95
    assert classifier.report_["fullAccuracy"] > 0.5
    with pytest.raises(ValueError, match="too large"):
        ThinnedClassifier(keep=10).fit(X, y)


@pytest.mark.parametrize("command", [["reduce", "-k", "2"], ["compress", "--keep", "9", "--no-trial"]], ids=str)
def test_a_model_of_the_command_line_keeps_its_gaps_its_columns_and_its_order(command, tmp_path):
    random = np.random.default_rng(0)
    table = pd.DataFrame({"size": random.integers(0, 9, 200).astype(float), "colour": random.choice(["red", "blue"], 200)})
    table["kind"] = np.where(random.random(200) < 0.2, 100, np.where(table["size"] > 4, 9, 10))
    table.loc[::7, "size"] = -999
    table.to_csv(tmp_path / "rows.csv", index=False)
    thin(tmp_path, *command, "rows.csv", "--one-hot", "--na=-999", "--missing=fill", "--scale=standard", "--model=model.safetensors")
    classifier = thinning.load(tmp_path / "model.safetensors")
    assert classifier.classes_.tolist() == [9, 10, 100]
    queries = table.drop(columns="kind")
    assert_alike(classifier, pd.get_dummies(queries, prefix_sep="=", dtype=float), *java(tmp_path, queries))


def test_a_model_with_its_longitude_first_takes_it_so(tmp_path):
    X, y = rows("places", 100, 1)
    table = pd.DataFrame({"lon": np.degrees(X[:, 1]).round() + 0.3, "lat": np.degrees(X[:, 0]).round() / 1.1, "kind": y})
    table.to_csv(tmp_path / "rows.csv", index=False)
    thin(tmp_path, "reduce", "rows.csv", "--metric=haversine", "--model=model.safetensors")
    queries = np.radians(table[["lon", "lat"]] + np.random.default_rng(0).normal(size=(100, 2)))
    assert_alike(thinning.load(tmp_path / "model.safetensors"), queries, *java(tmp_path, np.degrees(queries)))


def test_a_pickled_model_needs_no_java(tmp_path):
    X, y = rows("wide", 200, 1)
    classifier = PrototypeClassifier(6, trial=False).fit(X, y)
    (tmp_path / "model.pickle").write_bytes(pickle.dumps((classifier, X)))
    script = """
import os, pickle, sys
os.environ["PATH"] = os.environ["JAVA_HOME"] = os.getcwd()
classifier, X = pickle.load(open("model.pickle", "rb"))
print(*classifier.predict(X))
assert "imblearn" not in sys.modules
"""
    printed = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert printed.split() == classifier.predict(X).tolist()
