"""The samplers, which follow imbalanced-learn's protocol without depending on it."""

import dataclasses
from collections.abc import Mapping
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
from sklearn.base import BaseEstimator, OneToOneFeatureMixin

from . import _options, _run
from ._containers import like, take
from ._data import TrainingSet, checked_features, column_names
from ._options import Seed, Size
from ._search import dense

_Self = TypeVar("_Self", bound="_Sampler")


def _extended(tags: Any, **more: Any) -> Any:
    """Returns a copy of scikit-learn's tags with imbalanced-learn's, for which their class has no room."""
    kind = dataclasses.make_dataclass(type(tags).__name__, [(name, Any, None) for name in more], bases=(type(tags),))  # type: ignore[list-item, unused-ignore]
    return kind(**{field.name: getattr(tags, field.name) for field in dataclasses.fields(tags)}, **more)


class _Sampler(OneToOneFeatureMixin, BaseEstimator):
    _estimator_type = "sampler"
    # imbalanced-learn's ensembles then leave the sizes to the sampler.
    _sampling_type = "bypass"
    _command: str

    def fit(self: _Self, X: Any, y: Any, groups: Any = None) -> _Self:
        """Like `fit_resample`, but leaves only the fitted attributes."""
        self.fit_resample(X, y, groups)
        return self

    def fit_resample(self, X: Any, y: Any, groups: Any = None) -> tuple[Any, Any]:
        """Returns the smaller training set, in the containers of X and y. Rows of one group are held out together."""
        data = TrainingSet(checked_features(X), y, column_names(X), groups)
        if len(data.classes) < 2:
            raise ValueError("y has only one class, so there is nothing to classify.")
        options = self._settings(data)
        with _run.start(data, options["metric"] == "haversine", type(self).__name__ if self.verbose else None) as run:
            self._record(run, run.report(self._command, options), data)
            _run.warn(self.report_["warnings"])
            return self._result(run.directory, data, X, y)

    def _settings(self, data: TrainingSet) -> dict[str, object]:
        raise NotImplementedError

    def _result(self, directory: Path, data: TrainingSet, X: Any, y: Any) -> tuple[Any, Any]:
        raise NotImplementedError

    def _record(self, run: _run.Run, report: dict[str, Any], data: TrainingSet) -> None:
        notes = report["warnings"] + run.shortfalls(report, "returned")
        if report.get("fullK", report["k"]) != self.n_neighbors:
            notes.append(f"method states its own k, so the rows are for {report['k']} neighbours and not for n_neighbors")
        if report["metric"] == "euclidean" and data.is_far_from_zero():
            notes.append("X lies so far from 0 that scikit-learn's brute-force search rounds its distances badly; centre it first")
        self.report_ = {**report, "warnings": notes}
        self.sampling_strategy_ = {each["label"]: each["kept"] for each in report["perClass"]}
        self.n_features_in_ = data.features.shape[1]
        self.__dict__.pop("feature_names_in_", None)
        if data.columns is not None and all(isinstance(column, str) for column in data.columns):
            self.feature_names_in_ = np.asarray(data.columns, dtype=object)

    def _more_tags(self) -> dict[str, object]:
        return {"X_types": ["2darray", "sparse", "dataframe"], "requires_y": True, "sample_indices": isinstance(self, Thinner)}

    def __sklearn_tags__(self) -> Any:
        tags = _extended(super().__sklearn_tags__(), sampler_tags=SimpleNamespace(sample_indices=isinstance(self, Thinner)))
        tags.input_tags = _extended(tags.input_tags, dataframe=True)
        tags.input_tags.sparse = True
        tags.estimator_type = "sampler"
        tags.target_tags.required = True
        return tags


class Thinner(_Sampler):
    """Keeps the rows that a k-NN needs. By default, none of its predictions or probabilities changes.

    Parameters
    ----------
    n_neighbors, metric, weights
        Those of the classifier that follows. The metric is "euclidean", "cosine", "haversine" (in radians) or, for the inexact
        methods, "manhattan".
    method
        "exact", "boundary", "approx", a heuristic such as "enn", or a chain such as "enn+exact". By default it is "exact", or
        "approx" if `keep` or `tolerance` is given.
    keep
        A number of rows (an int), a share of them (a float), or a dict of either for single classes.
    tolerance
        The share of predictions that may change, as estimated on held-out rows.
    protect
        A class, or a list of classes, to keep whole.
    time_limit
        The seconds after which undecided rows are kept.
    random_state, n_jobs, verbose
        As in scikit-learn.

    Attributes
    ----------
    sample_indices_
        The positions of the kept rows, ascending.
    report_
        The command line's report, with the `promise` in words.
    sampling_strategy_
        The number of rows that each class has left.
    """

    _command = "reduce"

    def __init__(
        self,
        n_neighbors: int = 1,
        *,
        method: str | None = None,
        metric: str = "euclidean",
        weights: str = "uniform",
        keep: Size | None = None,
        tolerance: float | None = None,
        protect: Any = None,
        time_limit: float | None = None,
        random_state: Seed = 0,
        n_jobs: int | None = -1,
        verbose: bool | int = False,
    ) -> None:
        self.n_neighbors = n_neighbors
        self.method = method
        self.metric = metric
        self.weights = weights
        self.keep = keep
        self.tolerance = tolerance
        self.protect = protect
        self.time_limit = time_limit
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def _settings(self, data: TrainingSet) -> dict[str, object]:
        return {**_options.of_thinner(self, data), "rows": "rows.txt"}

    def _result(self, directory: Path, data: TrainingSet, X: Any, y: Any) -> tuple[Any, Any]:
        self.sample_indices_ = np.array((directory / "rows.txt").read_text().split(), dtype=np.intp)
        if self.report_["guarantee"] == "exact" and data.is_far_from_zero():
            # With fewer rows than this, scikit-learn would give up its tree for brute force. More rows never break this promise.
            spare = np.setdiff1d(np.arange(data.size), self.sample_indices_)
            self.sample_indices_ = np.union1d(self.sample_indices_, spare[: max(0, 2 * self.n_neighbors + 2 - self.report_["kept"])])
            counts = np.bincount(data.numbers[self.sample_indices_], minlength=len(data.labels))
            self.sampling_strategy_ = dict(zip(data.labels, counts.tolist(), strict=True))
            self.report_["kept"] = len(self.sample_indices_)
            for each in self.report_["perClass"]:
                each["kept"] = self.sampling_strategy_[each["label"]]
        return take(X, self.sample_indices_), take(y, self.sample_indices_)


class Compressor(_Sampler):
    """Learns a few new rows for a classifier with one neighbour. They keep the accuracy, not the answers.

    With more neighbours, as `KNeighborsClassifier` has by default, most of that accuracy is lost. `PrototypeClassifier` has no such trap.

    Parameters
    ----------
    keep
        A number of rows (an int), a share of them (a float), or a dict of either for single classes.
    max_loss
        Without `keep`, the least size is chosen that loses no more held-out accuracy than this, by default 0.005. If none will
        do, all rows are returned, with a warning.
    near_best
        In place of `max_loss`: the loss against the best that any size achieves, which is often well above the full classifier.
    n_neighbors
        That of the full classifier, which the accuracy is compared with.
    metric
        "euclidean", "cosine" or "haversine" (in radians).
    trial
        Whether to measure the accuracy at the size to `keep`, in up to six times the time. By default, up to two million values.
    in_range
        Whether to keep each value within its feature's range. By default prototypes may leave it, and must not be clipped.
    protect, time_limit, random_state, n_jobs, verbose
        As for `Thinner`.

    Attributes
    ----------
    report_
        The command line's report, with the `accuracy` and the `fullAccuracy` if they were measured.
    sampling_strategy_
        The number of rows that each class has now.
    """

    _command = "compress"

    def __init__(
        self,
        keep: Size | None = None,
        *,
        max_loss: float | None = None,
        near_best: float | None = None,
        n_neighbors: int = 1,
        metric: str = "euclidean",
        trial: bool | None = None,
        in_range: bool = False,
        protect: Any = None,
        time_limit: float | None = None,
        random_state: Seed = 0,
        n_jobs: int | None = -1,
        verbose: bool | int = False,
    ) -> None:
        self.keep = keep
        self.max_loss = max_loss
        self.near_best = near_best
        self.n_neighbors = n_neighbors
        self.metric = metric
        self.trial = trial
        self.in_range = in_range
        self.protect = protect
        self.time_limit = time_limit
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def _settings(self, data: TrainingSet) -> dict[str, object]:
        options = {**_options.of_compressor(self, data), "output": "small.npz"}
        return {**options, "max-loss": "0.5%"} if self.keep is None and self.max_loss is None and self.near_best is None else options

    def _result(self, directory: Path, data: TrainingSet, X: Any, y: Any) -> tuple[Any, Any]:
        if not self.report_["compressed"]:
            return take(X, np.arange(data.size)), take(y, np.arange(data.size))
        with np.load(directory / "small.npz") as saved:
            features, numbers = saved["x"], np.searchsorted(data.names, saved["y"].astype(str))
        # Places were scored as doubles, so they stay doubles.
        features = np.radians(features) if self.report_["metric"] == "haversine" else features.astype(data.features.dtype)
        # The rows of a class that was kept whole are taken from X, which no change of units has rounded.
        sized = [each["label"] for each in self.report_["perClass"] if isinstance(self.keep, Mapping) and each["kept"] == each["rows"]]
        for number in map(data.labels.index, [*_options.protected(self.protect), *sized]):
            features[numbers == number] = dense(data.features[data.numbers == number])
        labels = take(y, data.firsts[numbers])
        return like(X, features), labels.reset_index(drop=True) if hasattr(labels, "iloc") else labels
