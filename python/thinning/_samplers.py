"""The samplers, which follow imbalanced-learn's protocol without depending on it."""

import json
import re
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from sklearn.base import BaseEstimator, OneToOneFeatureMixin

from . import _engine, _options
from ._data import TrainingSet

Size = int | float | Mapping[Any, int | float]
Seed = int | np.random.RandomState | None
_Self = TypeVar("_Self", bound="_Sampler")

# The engine guesses at a file's label, ids and units. Here the caller has said what they are.
_ABOUT_FILES = re.compile(r"--label|--ignore|look like radians")


class ThinningWarning(UserWarning):
    """Something that the promise does not say and you should know, such as that a class is lost."""


class _Sampler(OneToOneFeatureMixin, BaseEstimator):
    _estimator_type = "sampler"
    _command: str

    def fit(self: _Self, X: Any, y: Any) -> _Self:
        """Like `fit_resample`, but leaves only the fitted attributes."""
        self.fit_resample(X, y)
        return self

    def fit_resample(self, X: Any, y: Any) -> tuple[Any, Any]:
        """Returns the smaller training set, in the containers of X and y."""
        data = TrainingSet(X, y, on_globe=_options.metric(self.metric) == "haversine")
        options = {**self._shared_options(data), **self._own_options()}
        arguments = [self._command, "input.npz", "--report=report.json"]
        arguments += [f"--{name}={value}" for name, value in options.items() if value is not None]
        if _options.neighbors(self.n_neighbors) > 1:
            arguments += ["-k", str(self.n_neighbors)]
        with tempfile.TemporaryDirectory(prefix="thinning-") as name:
            directory = Path(name)
            data.save(directory / "input.npz")
            self._say(f"{len(data.features):,} rows of {data.features.shape[1]} features")
            status, error = _engine.run(arguments, directory, self._progress)
            if not (directory / "report.json").exists():
                kind = ValueError if status == _engine.BAD_INPUT else MemoryError if "heap is too small" in error else RuntimeError
                raise kind(data.with_labels(_options.in_python(error)))
            self._record(json.loads((directory / "report.json").read_text(encoding="utf-8")), X, data)
            return self._result(directory, data)

    def _own_options(self) -> dict[str, object]:
        raise NotImplementedError

    def _result(self, directory: Path, data: TrainingSet) -> tuple[Any, Any]:
        raise NotImplementedError

    def _protected(self) -> list[Any]:
        if isinstance(self.protect, Iterable) and not isinstance(self.protect, str | bytes):
            return list(self.protect)
        return [] if self.protect is None else [self.protect]

    def _shared_options(self, data: TrainingSet) -> dict[str, object]:
        return {
            "metric": _options.metric(self.metric),
            "keep": None if self.keep is None else _options.size(self.keep, data),
            "protect": ",".join(map(data.name_of, self._protected())) or None,
            "time-limit": None if self.time_limit is None else _options.duration(self.time_limit),
            "seed": _options.seed(self.random_state),
            "threads": _options.threads(self.n_jobs),
        }

    def _say(self, message: str) -> None:
        if self.verbose:
            print(f"[{type(self).__name__}] {message}", file=sys.stderr, flush=True)

    def _progress(self, line: str) -> None:
        if re.search(r"\d%", line) and "class_" not in line and "--" not in line:
            self._say(line.strip())

    def _record(self, report: dict[str, Any], X: Any, data: TrainingSet) -> None:
        for each in report["perClass"]:
            each["label"] = data.label_of(each["label"])
        notes = [note for note in report["warnings"] if not _ABOUT_FILES.search(note)]
        if "fallback" in report:
            notes.append(f"{report['kept']:,} of {report['rows']:,} rows are returned, because {report['fallback']}")
        if report.get("undecided"):
            notes.append(f"the time limit passed, so {report['undecided']:,} rows are kept without being judged")
        if report.get("fullK", report["k"]) != self.n_neighbors:
            notes.append(f"method states its own k, so the rows are for {report['k']} neighbours and not for n_neighbors")
        if report["metric"] == "euclidean" and data.is_far_from_zero():
            notes.append("X lies so far from 0 that scikit-learn's brute-force search rounds its distances badly; centre it first")
        report["warnings"] = [data.with_labels(_options.in_python(note)) for note in notes]
        self.report_ = {key: value for key, value in report.items() if key not in ("featureNames", "label", "columns", "checksum")}
        self.sampling_strategy_ = {each["label"]: each["kept"] for each in report["perClass"]}
        self.n_features_in_ = data.features.shape[1]
        self.__dict__.pop("feature_names_in_", None)
        if hasattr(X, "columns") and all(isinstance(column, str) for column in X.columns):
            self.feature_names_in_ = np.asarray(X.columns, dtype=object)
        for note in report["warnings"]:
            warnings.warn(note, ThinningWarning, stacklevel=3)

    def _more_tags(self) -> dict[str, object]:
        return {"X_types": ["2darray", "dataframe"], "requires_y": True, "sample_indices": isinstance(self, Thinner)}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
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

    def _own_options(self) -> dict[str, object]:
        # A metric in the text would go without its change of units, and a class there by a name that the engine never sees.
        if self.method is not None and (not isinstance(self.method, str) or re.search("^-|metric|protect|[:\0]", self.method)):
            raise ValueError(f"method must be a name such as 'exact' or 'enn+exact', with no metric or class in it, not {self.method!r}.")
        weights = _options.one_of("weights", self.weights or "uniform", ("uniform", "distance"))
        # scikit-learn's tools set a random_state on every step, also on those that draw nothing.
        method = self.method or ("exact" if self.keep is None and self.tolerance is None else "approx")
        draws = re.search(r"(?i)(approx|random)(?!\s*\([^)]*seed)", method)
        return {
            **({} if draws else {"seed": None}),
            "method": self.method,
            "weights": None if weights == "uniform" else weights,
            "tolerance": None if self.tolerance is None else _options.share("tolerance", self.tolerance),
            "rows": "rows.txt",
        }

    def _result(self, directory: Path, data: TrainingSet) -> tuple[Any, Any]:
        self.sample_indices_ = np.array((directory / "rows.txt").read_text().split(), dtype=np.intp)
        if self.report_["guarantee"] == "exact" and data.is_far_from_zero():
            # With fewer rows than this, scikit-learn would give up its tree for brute force. More rows never break this promise.
            spare = np.setdiff1d(np.arange(len(data.features)), self.sample_indices_)
            self.sample_indices_ = np.union1d(self.sample_indices_, spare[: max(0, 2 * self.n_neighbors + 2 - self.report_["kept"])])
            self.sampling_strategy_ = data.counts(self.sample_indices_)
            self.report_["kept"] = len(self.sample_indices_)
            for each in self.report_["perClass"]:
                each["kept"] = self.sampling_strategy_[each["label"]]
        return data.rows(self.sample_indices_)


class Compressor(_Sampler):
    """Learns a few new rows for a classifier with one neighbour. They keep the accuracy, not the answers.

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

    def _own_options(self) -> dict[str, object]:
        if self.trial not in (None, True, False):
            raise ValueError(f"trial must be True, False or None, not {self.trial!r}.")
        if self.in_range not in (True, False):
            raise ValueError(f"in_range must be True or False, not {self.in_range!r}.")
        max_loss = 0.005 if self.keep is None and self.max_loss is None and self.near_best is None else self.max_loss
        return {
            "in-range": "true" if self.in_range else None,
            "max-loss": None if max_loss is None else _options.share("max_loss", max_loss),
            "near-best": None if self.near_best is None else _options.share("near_best", self.near_best),
            "trial": None if self.trial is None else str(bool(self.trial)).lower(),
            "output": "small.npz",
        }

    def _result(self, directory: Path, data: TrainingSet) -> tuple[Any, Any]:
        if not self.report_["compressed"]:
            return data.rows(np.arange(len(data.features)))
        sized = isinstance(self.keep, Mapping)
        whole = [each["label"] for each in self.report_["perClass"] if sized and each["kept"] == each["rows"]]
        return data.new_rows(directory / "small.npz", [*self._protected(), *whole])
