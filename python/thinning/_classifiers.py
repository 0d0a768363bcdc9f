"""The classifiers. The engine fits them, and `FittedClassifier` does the rest."""

import re
from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _options, _run
from ._data import TrainingSet
from ._file import ModelFile
from ._fitted import MODEL, FittedClassifier, PathLike
from ._model import LEAST_PROBABILITY
from ._options import Seed, Size
from ._search import dense

# These classifiers break ties as the promise does.
_ABOUT_OTHER_LIBRARIES = "A library that picks among identical rows"


def load(path: PathLike) -> "ThinnedClassifier | PrototypeClassifier":
    """Returns a fitted classifier from a model's file, whoever wrote it. That needs no Java, and runs no code from the file.

    Its parameters are those of its vote and its input. Those that chose its size are the defaults, so a new fit needs them anew.
    """
    file = ModelFile.parse(Path(path).read_bytes())
    classifier = PrototypeClassifier() if "compress(" in file.facts["method"] else ThinnedClassifier(weights=file.facts["weights"])
    classifier._open(file)
    return classifier


class _Classifier(FittedClassifier):
    load = staticmethod(load)

    def _start(self, data: TrainingSet, in_radians: bool) -> AbstractContextManager[_run.Run]:
        return _run.start(data, in_radians, type(self).__name__ if self.verbose else None)

    def _reading(self) -> dict[str, object]:
        missing = _options.one_of("missing", self.missing, ("error", "fill"))
        return {"scale": _options.scale(self.scale), "missing": missing, "model": MODEL}

    def _record(self, run: _run.Run, report: dict[str, Any]) -> list[str]:
        notes = [note for note in report["warnings"] if _ABOUT_OTHER_LIBRARIES not in note]
        notes = [note.replace(_options.SCALER_STEP, 'scale="standard"') for note in notes]
        report["warnings"] = [*notes, *run.shortfalls(report, "in the model")]
        self.report_ = report
        return list(report["warnings"])


class ThinnedClassifier(_Classifier):
    """A k-NN that keeps only the rows that it needs. By default, none of its predictions or probabilities changes.

    That suits up to about six features. With more, give `keep` or `tolerance`, or use `PrototypeClassifier`.

    Parameters
    ----------
    n_neighbors, weights
        As in `KNeighborsClassifier`.
    metric
        "euclidean", "cosine", "haversine" (in radians) or, for the inexact methods, "manhattan".
    method
        "exact", "boundary", "approx", a heuristic such as "enn", or a chain such as "enn+exact". By default it is "exact", or
        "approx" if `keep` or `tolerance` is given.
    keep
        A number of rows (an int), a share of them (a float), or a dict of either for single classes.
    tolerance
        The share of predictions that may change, as estimated on held-out rows.
    protect
        A class, or a list of classes, to keep whole.
    scale
        "standard" or "minmax", for a scaler inside the model. Unlike a pipeline's, it is saved and exported too.
    missing
        "fill" to give NaN the training median, inside the model too.
    time_limit
        The seconds after which undecided rows are kept.
    random_state, n_jobs, verbose
        As in scikit-learn.

    Attributes
    ----------
    size_, bytes_, promise_
        The number of rows in the model, the bytes that a prediction needs, and the promise in words.
    report_
        The command line's report.
    classes_, n_features_in_, feature_names_in_
        As in scikit-learn.
    """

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
        scale: str | None = None,
        missing: str = "error",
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
        self.scale = scale
        self.missing = missing
        self.time_limit = time_limit
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any, groups: Any = None) -> "ThinnedClassifier":
        """Rows of one group, such as a subject, are held out together."""
        with self._all_or_nothing():
            data = self._training_set(X, y, groups, None)
            options = {**_options.of_thinner(self, data), **self._reading()}
            with self._start(data, options["metric"] == "haversine") as run:
                notes = self._record(run, run.report("reduce", options))
                self._adopt(run, data, notes)
        _run.warn(notes)
        return self


class PrototypeClassifier(_Classifier):
    """A classifier of a few learned rows, in any number of features. It aims to keep the accuracy of k-NN, not its answers.

    Its probabilities are calibrated on held-out rows. Sparse rows stay sparse.

    Parameters
    ----------
    keep
        A number of prototypes (an int), a share of the rows (a float), or a dict of either for single classes.
    max_bytes
        In place of `keep`, a budget such as 16384 or "16k". The model is then rounded, and may be projected.
    near_best, max_loss
        Without a size, the least is chosen whose held-out accuracy is within 0.005, or `near_best`, of the best that any achieves.
        `max_loss` measures against k-NN on all rows alone. If no size will do, the model is that k-NN, and a warning says so.
    projection
        The number of axes of a linear map that is learned with the prototypes, or "auto".
    class_weight
        "balanced", or a dict of how many times each row of a class counts.
    n_neighbors
        That of the k-NN which the accuracy is compared with.
    metric
        "euclidean", "cosine", which suits words and embeddings, or "haversine" (in radians).
    trial
        Whether to measure the accuracy at the size to `keep`. By default, up to two million values.
    in_range
        Whether to keep each value within its feature's range.
    protect, scale, missing, time_limit, random_state, n_jobs, verbose
        As for `ThinnedClassifier`, whose attributes it has too.
    """

    def __init__(
        self,
        keep: Size | None = None,
        *,
        max_bytes: int | str | None = None,
        near_best: float | None = None,
        max_loss: float | None = None,
        projection: int | str | None = None,
        class_weight: Mapping[Any, float] | str | None = None,
        n_neighbors: int = 1,
        metric: str = "euclidean",
        trial: bool | None = None,
        in_range: bool = False,
        protect: Any = None,
        scale: str | None = None,
        missing: str = "error",
        time_limit: float | None = None,
        random_state: Seed = 0,
        n_jobs: int | None = -1,
        verbose: bool | int = False,
    ) -> None:
        self.keep = keep
        self.max_bytes = max_bytes
        self.near_best = near_best
        self.max_loss = max_loss
        self.projection = projection
        self.class_weight = class_weight
        self.n_neighbors = n_neighbors
        self.metric = metric
        self.trial = trial
        self.in_range = in_range
        self.protect = protect
        self.scale = scale
        self.missing = missing
        self.time_limit = time_limit
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any, sample_weight: Any = None, groups: Any = None) -> "PrototypeClassifier":
        """A row of weight 2 counts as two. Rows of one group, such as a subject, are held out together."""
        with self._all_or_nothing():
            notes = self._fit(self._training_set(X, y, groups, sample_weight))
        _run.warn(notes)
        return self

    def _fit(self, data: TrainingSet) -> list[str]:
        options = {
            **_options.of_compressor(self, data),
            **self._reading(),
            "bytes": _options.count_or_word("max_bytes", self.max_bytes, r"(?i)[\d.]+[km]?i?b?"),
            "project": _options.count_or_word("projection", self.projection, "auto"),
            "class-weights": _options.class_weights(self.class_weight, data, data.present),
            # Weights for classes trade one's recall for another's, so a lost recall must not rule a size out.
            "class-agreement": "0%" if isinstance(self.class_weight, Mapping) and self.keep is None and self.max_bytes is None else None,
        }
        with self._start(data, options["metric"] == "haversine") as run:
            notes = self._record(run, run.report("compress", options))
            self._weights = data.extras.pop("row-weights", None)
            facts = {}
            if self.report_["compressed"]:
                self._weights = None
            else:
                self._keep_all(run, data, options)
                facts = {"method": f"compress(k={self.n_neighbors})", "promise": self.report_["promise"], "guarantee": "exact"}
            self._adopt(run, data, notes, **facts)
        return notes

    def _keep_all(self, run: _run.Run, data: TrainingSet, options: Mapping[str, object]) -> None:
        """Makes the k-NN of all rows that count, for which the command line writes no model."""
        if self._weights is not None:
            counted = np.flatnonzero(self._weights)
            data.narrow_to(counted)
            self._weights = self._weights[counted]
            data.save(run.directory / "input.npz", options["metric"] == "haversine")
        alike = {name: options[name] for name in ("k", "metric", "scale", "missing", "model")}
        run.call(["reduce", "input.npz"], {**alike, "method": "random", "keep": "100%"}, MODEL)

    def partial_fit(self, X: Any, y: Any, classes: Any = None, sample_weight: Any = None, groups: Any = None) -> "PrototypeClassifier":
        """Learns more rows, without the old ones. A new class gets prototypes of its own, whether or not it is among `classes`.

        The first call is a `fit`, whose settings then stay, but for `class_weight` and the limits on time and threads.
        Each call starts Java, so give it large batches.
        """
        with self._all_or_nothing():
            if not self.__sklearn_is_fitted__():
                notes = self._fit(self._training_set(X, y, groups, sample_weight, classes))
            else:
                known = self.classes_ if classes is None else np.union1d(self.classes_, classes)
                data = self._training_set(X, y, groups, sample_weight, known, reset=False)
                notes = self._update(data) if self._model.learned else self._fit(self._after_kept_rows(data))
        _run.warn(notes)
        return self

    def _update(self, data: TrainingSet) -> list[str]:
        before, given = self._model.file, self._for_engine(data)
        if self.class_weight is not None:
            # A class that had no row at first has its weight too.
            weights = _options.class_weights(self.class_weight, data, data.labels)
            method = re.sub(r",classWeights=[^,)]*", "", given.facts["method"])
            setting = f",classWeights={weights.replace('=', ':').replace(',', ';')}" if weights else ""
            given = given.with_facts(method=f"{method[:-1]}{setting})")
        data.features = self._model.filled(self._in_degrees(data.features))
        with self._start(data, in_radians=False) as run:
            (run.directory / "old.safetensors").write_bytes(bytes(given))
            made = run.call(["update", "old.safetensors", "input.npz"], {**_options.limits(self), "model": MODEL}, MODEL)
            notes = [run.in_users_words(note) for note in ModelFile.parse(made.read_bytes()).json("warnings")]
            self._adopt(run, data, notes, columns=before.facts.get("columns"))
        self.__dict__.pop("report_", None)
        return [note for note in notes if note not in before.json("warnings")]

    def _after_kept_rows(self, data: TrainingSet) -> TrainingSet:
        """A model that could not compress still has all its rows, so they are learned anew beside the others."""
        file = self._model.file
        old = file.table("rows") * file.arrays.get("scales", 1) + file.arrays.get("offsets", 0)
        old = np.radians(old) if self._model.metric == "haversine" else old
        features = np.vstack([old, dense(data.features)])
        labels = np.concatenate([self.classes_[self._places[file.arrays["row_classes"]]], data.classes[data.numbers]])
        weights = [getattr(self, "_weights", None), data.extras.get("row-weights")]
        both = [np.ones(size) if some is None else some for some, size in zip(weights, (len(old), data.size), strict=True)]
        return TrainingSet(features, labels, file.feature_names(), None, np.concatenate(both), data.classes)

    def decision_function(self, X: Any) -> NDArray[np.float64]:
        """Returns the logarithm of each class's probability, or with two classes the log-odds of the second."""
        shares = np.maximum(self.predict_proba(X), LEAST_PROBABILITY**2)
        return np.asarray(np.log(shares[:, 1] / shares[:, 0] if shares.shape[1] == 2 else shares))

    def _more_tags(self) -> dict[str, object]:
        reason = "Learning draws rows at random, so a weight of 2 and a repeated row give prototypes that are alike but not equal."
        names = ["check_sample_weights_invariance", *(f"check_sample_weight_equivalence_on_{kind}_data" for kind in ("dense", "sparse"))]
        return {"_xfail_checks": dict.fromkeys(names, reason)}

    def __sklearn_tags__(self) -> Any:
        return super().__sklearn_tags__()  # scikit-learn 1.6 wants both methods in one class.

    def novelty(self, X: Any) -> NDArray[np.float64]:
        """Returns the share of held-out known rows that look less strange than each. To refuse those above 0.95 is to refuse about 5%."""
        queries = self._queries(X)
        if not self._model.learned:
            raise ValueError("No size kept the accuracy, so this model is k-NN on all rows, which has no novelty. Give keep.")
        return self._model.novelty(queries)
