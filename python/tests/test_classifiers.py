import json

import numpy as np
import pandas as pd
import pytest
from sklearn.compose import ColumnTransformer
from sklearn.datasets import load_digits, make_moons
from sklearn.metrics import log_loss, recall_score
from sklearn.model_selection import GridSearchCV, train_test_split
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

import thinning
from thinning import Compressor, PrototypeClassifier, ThinnedClassifier, Thinner, ThinningWarning

pytestmark = pytest.mark.filterwarnings("ignore::thinning.ThinningWarning")

X, y = make_moons((500, 60), noise=0.25, random_state=0)
QUERIES = np.random.default_rng(0).uniform(-2, 3, (2000, 2))
DIGITS, NEW_DIGITS, digit, new_digit = train_test_split(*load_digits(return_X_y=True), random_state=0)


@pytest.mark.parametrize("weights", ["uniform", "distance"])
def test_no_probability_changes_on_imbalanced_and_repeated_rows(weights):
    rows, labels = np.vstack([X, X[::3]]), np.concatenate([y, y[::3]])
    full, small = KNeighborsClassifier(5, weights=weights).fit(rows, labels), ThinnedClassifier(5, weights=weights).fit(rows, labels)
    assert small.size_ < len(rows) * 0.8
    assert small.bytes_ == small.size_ * (2 * 8 + 1)
    np.testing.assert_allclose(small.predict_proba(QUERIES), full.predict_proba(QUERIES), atol=1e-12)
    assert (small.predict(QUERIES) == full.predict(QUERIES)).all()


def test_neighbours_are_positions_in_the_training_set():
    distances, positions = ThinnedClassifier(3).fit(X, y).kneighbors(QUERIES)
    np.testing.assert_allclose(distances, np.linalg.norm(X[positions] - QUERIES[:, None], axis=2))
    assert (np.diff(distances) >= 0).all()


@pytest.fixture(scope="module")
def digits():
    return PrototypeClassifier(30, trial=False).fit(DIGITS, digit)


def test_prototypes_are_accurate_and_calibrated(digits):
    assert digits.score(NEW_DIGITS, new_digit) > 0.96
    assert log_loss(new_digit, digits.predict_proba(NEW_DIGITS)) < 0.15
    assert (digits.decision_function(NEW_DIGITS).argmax(axis=1) == digits.predict(NEW_DIGITS)).all()
    assert (digits.novelty(NEW_DIGITS) > 0.95).mean() < 0.1 < 0.9 < (digits.novelty(16 - NEW_DIGITS) > 0.95).mean()


def test_a_notebook_shows_the_size_the_bytes_and_the_promise(digits):
    for shown in (*digits._repr_mimebundle_().values(), digits._repr_html_()):
        assert f"30 prototypes from 1,347 training rows, in {digits.report_['bytes']:,} bytes" in shown
        assert "aim to keep the accuracy" in shown
    assert "bytes." not in PrototypeClassifier()._repr_mimebundle_()["text/plain"]


def test_exports_are_written_and_returned(digits, tmp_path):
    assert "int digit_predict(const float *x)" in digits.to_c(tmp_path / "digit.h", name="digit") == (tmp_path / "digit.h").read_text()
    assert digits.to_onnx(tmp_path / "digit.onnx") == (tmp_path / "digit.onnx").read_bytes()
    runtime = pytest.importorskip("onnxruntime")
    runtime.disable_telemetry_events()
    labels = runtime.InferenceSession(digits.to_onnx()).run(["label"], {"features": NEW_DIGITS.astype(np.float32)})[0]
    assert (digits.classes_[labels] == digits.predict(NEW_DIGITS)).all()


@pytest.mark.parametrize(
    "classes",
    [[True, False], [10, -3], [2.0, 1.0], ["10", "9"], ["a,b=(c):d", "é\n<NA>"], np.array(["2020-01-02", "2019-05-06"], "M8[D]")],
    ids=str,
)
def test_labels_and_names_survive_a_file_and_an_update(classes, tmp_path):
    frame, labels = pd.DataFrame(X, columns=["wide", "y"]), np.array(classes)[y]
    fitted = PrototypeClassifier(8, trial=False, class_weight={np.array(classes)[1]: 2}).fit(frame, labels)
    fitted.save(tmp_path / "model.safetensors")
    loaded = PrototypeClassifier.load(tmp_path / "model.safetensors")
    assert (loaded.predict(frame) == fitted.predict(frame)).all()
    assert (loaded.classes_.dtype.kind, loaded.bytes_, loaded.promise_) == (labels.dtype.kind, fitted.bytes_, fitted.promise_)
    assert loaded.partial_fit(frame[::5], labels[::5]).score(frame, labels) > 0.9
    assert "class_" not in json.dumps(loaded._model.file.facts)
    with pytest.raises(ValueError, match="feature names"):
        loaded.predict(frame[["y", "wide"]])


def test_a_damaged_file_is_refused(digits, tmp_path):
    digits.save(tmp_path / "model")
    raw = (tmp_path / "model").read_bytes()
    later = raw.replace(b'"version":"1"', b'"version":"2"')
    causes = {raw[:-1]: "damaged", raw[:-1] + b"\x7f": "damaged", b"a,b\n": "no model", b"": "no model", later: "later"}
    for content, cause in causes.items():
        (tmp_path / "model").write_bytes(content)
        with pytest.raises(ValueError, match=cause):
            thinning.load(tmp_path / "model")


def test_partial_fit_learns_classes_that_sort_before_the_old_ones():
    late = digit < 3
    classifier = PrototypeClassifier(dict.fromkeys(range(1, 10), 3), trial=False)
    classifier.partial_fit(DIGITS[~late], digit[~late], classes=[1, 2])
    assert classifier.classes_.tolist() == list(range(1, 10))
    assert not classifier.predict_proba(NEW_DIGITS)[:, :2].any()
    classifier.partial_fit(DIGITS[late], digit[late])
    assert classifier.score(NEW_DIGITS, new_digit) > 0.94
    assert (classifier.predict_proba(NEW_DIGITS).argmax(axis=1) == classifier.predict(NEW_DIGITS)).all()


def test_if_no_size_will_do_the_model_is_all_rows_and_can_still_learn():
    rows, labels = np.array([[0.0], [1], [2], [3], [9]]), np.array([0, 1, 2, 0, 1])
    with pytest.warns(ThinningWarning, match="4 of 5 rows are in the model, because"):
        classifier = PrototypeClassifier().fit(rows, labels, sample_weight=[1, 2, 1, 1, 0])
    assert classifier.predict(rows).tolist() == [0, 1, 2, 0, 0]
    with pytest.raises(ValueError, match="no novelty"):
        classifier.novelty(rows)
    assert classifier.partial_fit([[20.0]], [3]).predict([[1.0], [19.0]]).tolist() == [1, 3]


@pytest.mark.parametrize(
    ("options", "fit"), [({"class_weight": {1: 30}}, {}), ({"class_weight": "balanced"}, {}), ({}, {"sample_weight": 1 + 29 * y})]
)
def test_weights_favour_a_class(options, fit):
    fresh, truth = make_moons((2000, 2000), noise=0.25, random_state=1)
    plain, weighted = PrototypeClassifier(6, trial=False).fit(X, y), PrototypeClassifier(6, trial=False, **options).fit(X, y, **fit)
    assert recall_score(truth, weighted.predict(fresh)) > recall_score(truth, plain.predict(fresh)) + 0.03


def test_a_fit_that_fails_leaves_the_old_model_with_its_own_names():
    frame = pd.DataFrame(X, columns=["u", "v"])
    for classifier in (ThinnedClassifier().fit(frame, y), PrototypeClassifier(4, trial=False).fit(frame, y)):
        with pytest.raises(ValueError, match="n_neighbors"):
            classifier.set_params(n_neighbors=0).fit(frame[["v", "u"]], y)
        assert classifier.feature_names_in_.tolist() == ["u", "v"]


def test_a_budget_is_kept():
    classifier = PrototypeClassifier(max_bytes=1024).fit(DIGITS[:500], digit[:500])
    assert classifier.bytes_ <= 1024
    assert classifier.score(NEW_DIGITS, new_digit) > 0.85


def test_a_scaler_and_the_fill_values_are_inside_the_model():
    gappy = np.where(np.random.default_rng(0).random(X.shape) < 0.05, np.nan, X * [1, 1000])
    medians = np.nanmedian(gappy, axis=0)
    full = make_pipeline(StandardScaler(), KNeighborsClassifier(1)).fit(np.where(np.isnan(gappy), medians, gappy), y)
    queries = QUERIES * [1, 1000]
    queries[::9, 0] = np.nan
    small = ThinnedClassifier(scale="standard", missing="fill").fit(gappy, y)
    assert (small.predict(queries) == full.predict(np.where(np.isnan(queries), medians, queries))).mean() > 0.995


@pytest.mark.parametrize(
    "step", [ThinnedClassifier(tolerance=0.2), PrototypeClassifier(6), Thinner(tolerance=0.2), Compressor(6)], ids=repr
)
def test_groups_reach_the_engine(step):
    with pytest.warns(ThinningWarning, match="groups"):
        step.fit(X, y, groups=np.array(list("abcde"))[np.arange(len(y)) % 5])
    with pytest.raises(ValueError, match="groups must have one value for each"):
        step.fit(X, y, groups=[1, 2])


def test_both_follow_a_default_column_transformer_in_a_grid_search():
    frame = pd.DataFrame({"u": X[:, 0], "v": X[:, 1], "town": np.arange(len(y)) % 40})
    encoder = ColumnTransformer([("town", OneHotEncoder(), ["town"])], remainder="passthrough")
    assert hasattr(encoder.fit_transform(frame), "nnz")
    grid = {"thinnedclassifier": [ThinnedClassifier(keep=0.5), PrototypeClassifier(8, trial=False)]}
    search = GridSearchCV(make_pipeline(encoder, ThinnedClassifier()), grid, cv=2, scoring="roc_auc", error_score="raise").fit(frame, y)
    assert search.best_score_ > 0.85


def test_polars_columns_go_by_name():
    polars = pytest.importorskip("polars")
    frame, labels = polars.DataFrame(X, schema=["u", "v"], orient="row"), polars.Series("kind", y)
    for sampler in (Thinner(), Compressor(6, trial=False)):
        rows, kinds = sampler.fit_resample(frame, labels)
        assert (rows.columns, kinds.name, sampler.feature_names_in_.tolist()) == (["u", "v"], "kind", ["u", "v"])
        with pytest.raises(ValueError, match="feature names"):
            KNeighborsClassifier(1).fit(rows, kinds).predict(frame["v", "u"])
    with pytest.raises(ValueError, match="feature names"):
        ThinnedClassifier().fit(frame, labels).predict(frame["v", "u"])


def test_a_comparison_is_a_frame_with_a_picture():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    table = thinning.compare(X, y, ["exact", "compress(keep=4)", "compress(keep=8)"], cv=2, plot=figure.subplots())
    assert table.index[:2].tolist() == ["all rows", "exact"]
    assert table.kept.tolist()[2:] == [4, 8]
    assert table.agreement["exact"] == 1 > table.kept_share["exact"]
    assert [text.get_text() for text in figure.axes[0].texts] == table.index.tolist()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"keep": 6, "max_bytes": 900}, "keep or .*bytes, not both"),
        ({"max_bytes": 20}, "too small"),
        ({"projection": "all"}, "projection must be"),
        ({"class_weight": {7: 2}}, "7, which is no class"),
        ({"class_weight": {1: 0}}, "class_weight must be"),
        ({"scale": "robust"}, "scale must be"),
    ],
    ids=str,
)
def test_a_bad_parameter_is_named(options, cause):
    with pytest.raises(ValueError, match=cause):
        PrototypeClassifier(**options).fit(X, y)


@pytest.mark.parametrize("names", [["lon", "lat"], ["pickupLongitude", "y"], ["XLONG", "XLAT"]])
@pytest.mark.parametrize("classifier", [ThinnedClassifier, PrototypeClassifier])
def test_places_that_are_named_longitude_first_are_refused(classifier, names):
    with pytest.raises(ValueError, match="latitude first.*Swap them"):
        classifier(metric="haversine").fit(pd.DataFrame(X / 4, columns=names), y)


def test_a_classifier_advises_the_scaler_that_is_saved_with_it():
    with pytest.warns(ThinningWarning, match='scale="standard"'):
        ThinnedClassifier().fit(X * [1, 1e4], y)
