"""Answers queries from a model's file, with NumPy and SciPy alone. docs/model-file.md has the formulas."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from ._exact import Values
from ._file import ModelFile
from ._search import Places, Search, chunks, dense, unit

LEAST_PROBABILITY = 1e-13
_HORIZON = 1e15
_RIVALS = 3
_FLOOR = 0.01


def _markers(columns: Any) -> list[float]:
    """Returns the numbers that stood for a missing value in the training file."""
    numbers = []
    for word in columns["reading"].get("na", []) if columns else []:
        try:
            numbers.append(float(word))
        except ValueError:
            continue
    return numbers


def _first(faults: Any) -> int:
    return int(np.flatnonzero(faults)[0])


class Model:
    """Queries are dense or CSR, with places in degrees. A class is a place among the file's classes."""

    def __init__(self, file: ModelFile) -> None:
        self.file = file
        self.metric, self.k = file.facts["metric"], int(file.facts["k"])
        self.learned = "calibration" in file.arrays
        self.class_count = len(file.arrays["labels"])
        self.width = file.width
        self._classes = file.arrays["row_classes"].astype(np.intp)
        self._map = file.table("map") if "map" in file.arrays else None
        self._search = Search(file.table("rows"), self.metric if self._map is None else "euclidean", self.k)
        columns = file.json("columns")
        self._markers = _markers(columns)
        self._markable = [
            "categories" not in column
            for column in (columns["features"] if self._markers else [])
            for _ in range(column.get("length") or len(column.get("categories", [0])))
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        return _opened, (bytes(self.file),)

    def filled(self, X: Any) -> Any:
        """Returns features with their gaps filled."""
        if self._markers:
            X = dense(X)
            X = np.where(np.isin(X, np.array(self._markers, X.dtype)) & self._markable, np.nan, X)
        X = X.astype(np.float64, copy=False)
        if not np.isnan(X.data if sparse.issparse(X) else X).any():
            return X
        if "fill" not in self.file.arrays:
            raise ValueError("X contains NaN or another missing value, and this model fills none. See missing='fill'.")
        X = dense(X)
        return np.where(np.isnan(X), self.file.numbers("fill"), X)

    def _to_rows(self, X: Any, start: int) -> Any:
        """Returns queries in the space of the model's rows. The first has some number in messages."""
        rows = self.filled(X)
        if "scales" in self.file.arrays or self.metric == "haversine":
            rows = dense(rows)
        if "scales" in self.file.arrays:
            with np.errstate(over="ignore"):
                rows = (rows - self.file.numbers("offsets")) / self.file.numbers("scales")
            if not np.isfinite(rows).all():
                raise ValueError(f"Row {start + _first(~np.isfinite(rows).all(axis=1))} of X overflows when it is scaled.")
        rows = rows[:, ::-1] if self.file.facts["swapped"] == "true" else rows
        if self.metric == "cosine" and (empty := np.asarray((rows != 0).sum(axis=1)).ravel() == 0).any():
            raise ValueError(f"Row {start + _first(empty)} of X is all zeros, so it has no cosine distance.")
        return rows if self._map is None else (unit(rows) if self.metric == "cosine" else rows) @ self._map

    def _each(self, X: Any, answer: Callable[[Any], Any]) -> Any:
        stays_sparse = sparse.issparse(X) and not self._markers and not {"scales", "fill"} & self.file.arrays.keys()
        values = max(1 if stays_sparse else self.width, self.class_count, len(self._classes) if self.learned or stays_sparse else self.k)
        return np.concatenate([answer(self._to_rows(X[run], run.start)) for run in chunks(X.shape[0], values)])

    def neighbors(self, X: Any) -> tuple[Values, Places]:
        """Returns the metric's own distances, and each row's number in the training set or -1."""
        both = self._each(X, lambda rows: np.stack([found := self._search.nearest(rows), self._search.distances(rows, found)], axis=1))
        return both[:, 1], self.file.arrays["row_numbers"][both[:, 0].astype(np.intp)].astype(np.intp)

    def classes(self, X: Any) -> Places:
        if self.k == 1:
            return np.asarray(self._each(X, lambda rows: self._classes[self._search.nearest(rows)[:, 0]]))
        return np.asarray(self._each(X, lambda rows: self._votes(rows).argmax(axis=1)))

    def probabilities(self, X: Any) -> Values:
        shares = self._each(X, self._calibrated if self.learned else self._votes)
        return np.asarray(shares if self.learned else shares / shares.sum(axis=1, keepdims=True))

    def _votes(self, rows: Any) -> Values:
        numbers = self._search.nearest(rows)
        weights = np.ones(numbers.shape)
        if self.file.facts["weights"] == "distance":
            with np.errstate(divide="ignore", over="ignore"):
                weights = 1 / self._search.distances(rows, numbers)
            touching = np.isinf(weights)
            weights = np.where(touching.any(axis=1, keepdims=True), touching, weights)
        votes = np.zeros((len(numbers), self.class_count))
        for rank in range(self.k):
            votes[np.arange(len(numbers)), self._classes[numbers[:, rank]]] += weights[:, rank]
        return votes

    def _by_class(self, rows: Any) -> tuple[Places, Values]:
        """Returns each query's nearest prototype, and the length to each class in the calibration's unit."""
        order = np.argsort(self._classes, kind="stable")
        present, starts = np.unique(self._classes[order], return_index=True)
        least = np.minimum.reduceat(self._search.lengths(rows)[:, order], starts, axis=1)
        lengths = np.full((rows.shape[0], self.class_count), np.inf)
        with np.errstate(over="ignore"):
            lengths[:, present] = np.minimum(_HORIZON, least / self.file.numbers("calibration")[0])
        return self._search.nearest(rows)[:, 0], lengths

    def _calibrated(self, rows: Any) -> Values:
        nearest, lengths = self._by_class(rows)
        winners = np.arange(len(nearest)), self._classes[nearest]
        _, gap, ratio, _ = self.file.numbers("calibration")
        least, finite = lengths[winners][:, None], np.minimum(lengths, _HORIZON)
        further = finite > least
        penalties = further * (gap * (finite - least) + ratio * (1 - (least / np.where(further, finite, np.inf)) ** 2))
        shares = np.isfinite(lengths) * np.maximum(LEAST_PROBABILITY, np.exp(-penalties))
        most = 1 / shares.sum(axis=1, keepdims=True)
        # The winner's is the largest, even among equal lengths.
        probabilities = np.minimum(shares * most, np.nextafter(most, 0))
        probabilities[winners] = most[:, 0]
        return np.asarray(probabilities)

    def novelty(self, X: Any) -> Values:
        return np.asarray(self._each(X, self._novelty))

    def _novelty(self, rows: Any) -> Values:
        nearest, lengths = self._by_class(rows)
        logs = np.log(np.sort(lengths, axis=1)[:, : min(_RIVALS, len(np.unique(self._classes)))] + _FLOOR)
        ambiguity = logs[:, 0] - logs[:, 1:].mean(axis=1) if logs.shape[1] > 1 else 0
        strangeness = logs[:, 0] + self.file.numbers("calibration")[3] * ambiguity - self.file.numbers("allowances")[nearest]
        quantiles = self.file.numbers("quantiles")
        return np.asarray(np.interp(strangeness, quantiles, np.linspace(0, 1, len(quantiles))))


def _opened(raw: bytes) -> Model:
    return Model(ModelFile.parse(raw))
