import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.base import clone
from sklearn.datasets import load_digits
from sklearn.model_selection import StratifiedKFold
from sklearn.neighbors import KNeighborsClassifier

from thinning import Compressor, Thinner, ThinningWarning


def bands(rows=600, seed=0):
    """Three noisy classes, of which one is rare."""
    random = np.random.default_rng(seed)
    X = random.random((rows, 2))
    return X, np.digitize(X[:, 0] + random.normal(0, 0.02, rows), [0.6, 0.93])


X, y = bands()


@pytest.mark.parametrize(
    "classifier", [{"n_neighbors": 4}, {"n_neighbors": 3, "weights": "distance"}, {"n_neighbors": 2, "metric": "cosine"}]
)
def test_exact_changes_no_prediction_or_probability(classifier):
    labels = np.array(["10", "9", "b"])[y]
    for train, test in StratifiedKFold(3).split(X, labels):
        small = Thinner(**classifier).fit_resample(X[train], labels[train])
        full, thinned = (KNeighborsClassifier(**classifier).fit(*rows) for rows in ((X[train], labels[train]), small))
        assert len(small[0]) < len(train)
        assert (full.predict(X[test]) == thinned.predict(X[test])).all()
        np.testing.assert_allclose(full.predict_proba(X[test]), thinned.predict_proba(X[test]), atol=1e-12)


@pytest.mark.parametrize("names", [["10", "9", "b"], [10, 9, -1]])
def test_a_tied_vote_goes_the_way_of_scikit_learn(names):
    labels = np.array(names)[y]
    small = Thinner(2, method="boundary").fit_resample(X, labels)
    queries = bands(5000, seed=1)[0]
    assert (KNeighborsClassifier(2).fit(*small).predict(queries) == KNeighborsClassifier(2).fit(X, labels).predict(queries)).all()


def test_haversine_takes_radians():
    places = ((X - 0.5) * [np.pi, 2 * np.pi]).astype(np.float32)
    places[0, 0] = np.pi / 2
    queries = (bands(5000, seed=1)[0] - 0.5) * [np.pi, 2 * np.pi]
    knn = KNeighborsClassifier(1, metric="haversine")
    small = Thinner(metric="haversine").fit_resample(places, y)
    assert len(small[0]) < len(y) / 2
    assert (clone(knn).fit(*small).predict(queries) == knn.fit(places, y).predict(queries)).all()
    prototypes, labels = Compressor(100, metric="haversine", protect=2, trial=False).fit_resample(places, y)
    assert knn.fit(prototypes, labels).score(places, y) > 0.9
    assert (prototypes[labels == 2] == places[y == 2]).all()


def test_a_frame_keeps_its_index_names_and_dtypes():
    frame = pd.DataFrame({"count": (1000 * X[:, 0]).astype("int32"), "size": 1000 * X[:, 1]}, index=np.arange(600)[::-1] // 2)
    labels = pd.Series(pd.Categorical(np.array(["NA", "=x,y", ""])[y]), index=frame.index, name="kind")
    thinner = Thinner()
    small, small_labels = thinner.fit_resample(frame, labels)
    pd.testing.assert_frame_equal(small, frame.iloc[thinner.sample_indices_])
    pd.testing.assert_series_equal(small_labels, labels.iloc[thinner.sample_indices_])
    assert thinner.sampling_strategy_ == small_labels.value_counts().to_dict()
    prototypes, their_labels = Compressor({"NA": 3, "=x,y": 2, "": 1}, trial=False).fit_resample(frame, labels)
    assert list(prototypes.columns) == ["count", "size"] and prototypes.index.equals(their_labels.index)
    assert their_labels.dtype == labels.dtype and their_labels.name == "kind"
    assert their_labels.value_counts().to_dict() == {"NA": 3, "=x,y": 2, "": 1}


@pytest.mark.parametrize("sampler", [Thinner(keep=30), Compressor(0.05, trial=False)])
def test_lists_come_back_as_lists_and_a_copy_does_the_same(sampler):
    rows, labels = sampler.fit_resample(X.tolist(), (y > 0).tolist())
    assert len(rows) == 30 and type(rows[0]) is list and {type(label) for label in labels} == {bool}
    assert clone(sampler).fit_resample(X.tolist(), (y > 0).tolist()) == (rows, labels)
    assert pickle.loads(pickle.dumps(sampler)).report_ == sampler.report_


def test_prototypes_keep_the_accuracy_of_the_digits():
    images, digits = load_digits(return_X_y=True)
    compressor = Compressor(keep=0.03)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ThinningWarning)
        small = compressor.fit_resample(images[::2], digits[::2])
    assert KNeighborsClassifier(1).fit(*small).score(images[1::2], digits[1::2]) > 0.95
    assert compressor.report_["accuracy"] > 0.9


def test_warnings_are_python_warnings_with_the_users_labels():
    with pytest.warns(ThinningWarning, match="no row is left of .*'odd one'"):
        Thinner(3, method="enn").fit_resample(X, ["odd one"] + ["left" if label else "right" for label in y[1:]])
    with pytest.warns(ThinningWarning, match="StandardScaler"):
        Thinner().fit_resample(X * [1, 1e4], y)
    with pytest.warns(ThinningWarning, match="its own k"):
        Thinner(method="exact(k=3)").fit_resample(X, y)
    with pytest.warns(ThinningWarning, match="too few queries"):
        Thinner(tolerance=0.0001).fit_resample(X, y)


def test_times_far_from_zero_keep_their_answers():
    times, queries = (1.7e9 + 600 * rows[:, :1] for rows in (X, bands(3000, seed=1)[0]))
    late = times[:, 0] > 1.7e9 + 300
    thinner = Thinner()
    with pytest.warns(ThinningWarning, match="centre it"):
        small = thinner.fit_resample(times, late)
    assert thinner.report_["kept"] == len(small[0]) == 4
    assert thinner.sampling_strategy_ == {False: (~small[1]).sum(), True: small[1].sum()}
    assert (KNeighborsClassifier(1).fit(*small).predict(queries) == KNeighborsClassifier(1).fit(times, late).predict(queries)).all()


def test_near_twins_draw_advice_that_python_can_follow():
    twins = np.repeat(X[:150], 4, axis=0) + 1e-7 * X
    for sampler in Thinner(tolerance=0.1), Compressor(6):
        with pytest.warns(ThinningWarning) as caught:
            sampler.fit_resample(twins, np.repeat(y[:150], 4))
        words = " ".join(str(each.message) for each in caught)
        assert "near twins" in words and "--" not in words and "as groups" in words
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sampler.fit_resample(twins, np.repeat(y[:150], 4), groups=np.arange(600) // 4)
        assert "near twins" not in " ".join(sampler.report_["warnings"])


@pytest.mark.filterwarnings("ignore::thinning.ThinningWarning")
def test_prototypes_are_the_same_with_a_trial_and_whole_classes_are_unchanged():
    places = (X - 0.5).astype(np.float32)
    tried, untried = (Compressor({0: 3}, metric="haversine", trial=trial).fit_resample(places, y) for trial in (True, False))
    assert (tried[0] == untried[0]).all()
    assert (tried[0][tried[1] > 0] == np.concatenate([places[y == 1], places[y == 2]])).all()


def test_in_range_keeps_bytes_bytes():
    images, digits = load_digits(return_X_y=True)
    free, confined = (Compressor(20, trial=False, in_range=flag).fit_resample(images, digits)[0] for flag in (False, True))
    assert free.min() < 0 <= confined.min() and (confined <= images.max(axis=0)).all()


def test_all_rows_come_back_if_no_size_will_do():
    labels = np.arange(40) % 30
    with pytest.warns(ThinningWarning, match="40 of 40 rows"):
        assert (Compressor().fit_resample(X[:40], labels)[0] == X[:40]).all()


@pytest.mark.parametrize(
    "sampler, rows, labels, cause",
    [
        (Thinner(), np.where(X > 0.99, np.nan, X), y, "NaN"),
        (Thinner(), X, y[1:], "inconsistent"),
        (Thinner(), X, [None, *y[1:]], "missing"),
        (Thinner(), X, np.array(["a", *range(599)], dtype=object), "sorted"),
        (Thinner(), X, ["a"] * 599 + [np.nan], "missing"),
        (Thinner(), pd.DataFrame({"a": X[:, 0], "town": "Bath"}), y, "'town'"),
        (Thinner(601), X, y, "n_neighbors is 601"),
        (Thinner(0), X, y, "n_neighbors"),
        (Thinner(keep=1.5), X, y, "keep"),
        (Thinner(keep={7: 3}), X, y, "no class 7"),
        (Thinner(keep=9, tolerance=0.1), X, y, "keep or tolerance"),
        (Thinner(method="approx"), X, y, "keep=0.05"),
        (Thinner(method="best"), X, y, "Unknown method"),
        (Thinner(method="-h"), X, y, "method must be"),
        (Thinner(method="exact(metric=haversine)"), X, y, "no metric"),
        (Thinner(method="boundary", weights="distance"), X, y, "plain vote"),
        (Thinner(metric="haversine"), 90 * X, y, "radians"),
        (Thinner(metric=len), X, y, "metric must be"),
        (Compressor(0.1, max_loss=0.01), X, y, "keep or max_loss"),
        (Compressor(max_loss=0.01, near_best=0.01), X, y, "max_loss or near_best"),
        (Compressor(2), X, y, "3"),
        (Compressor(trial=False), X, y, "^trial=False needs keep"),
        (Compressor(5, metric="cosine", in_range=True), X, y, "in range"),
        (Thinner(3, method="exact(k=1)"), X, y, "^n_neighbors has no effect"),
        (Thinner(method="compress"), X, y, "use Compressor"),
    ],
)
def test_bad_input_is_a_value_error_in_pythons_terms(sampler, rows, labels, cause):
    with pytest.raises(ValueError, match=cause) as error:
        sampler.fit_resample(rows, labels)
    assert "npz" not in str(error.value) and " --" not in str(error.value)


@pytest.mark.parametrize(("compressor", "goal"), [(Compressor(), "maxLoss=0.5%"), (Compressor(near_best=0.01), "nearBest=1%")])
def test_the_goal_reaches_the_engine(compressor, goal):
    compressor.fit_resample(X, y)
    assert goal in compressor.report_["compressor"]


@pytest.mark.parametrize("sampler", [Thinner(3), Compressor(12, trial=False)], ids=repr)
def test_sparse_rows_come_back_sparse(sampler):
    rows, labels = sampler.fit_resample(sparse.coo_matrix(X), y)
    assert rows.format == "coo"
    for found, expected in zip((rows.toarray(), labels), sampler.fit_resample(X, y), strict=True):
        assert (found == expected).all()
