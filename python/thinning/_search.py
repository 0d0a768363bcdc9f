"""Finds the nearest rows as the engine does: by their true distance, and then by their number."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from . import _exact
from ._exact import Values

Places = NDArray[np.intp]

_CHUNK_VALUES = 1 << 21
_MOST_FEATURES_FOR_A_TREE = 10

# A square below this share of the terms that gave it has lost too many digits.
_CANCELLED = 1e-4

# Distances that differ by less than this share, or by less than the rounding of unit vectors, may be in the wrong order.
_ROUNDING = 1e-8
_BLUR = 1e-14

# Points are held within this, where their squares still add up. Whole numbers are exact below the second.
_FAR = 1e140
_SMALL = 2.0**14


def chunks(count: int, values_each: int) -> Iterator[slice]:
    """Cuts so many queries into runs that take little memory."""
    size = max(1, _CHUNK_VALUES // values_each)
    return (slice(start, start + size) for start in range(0, count, size))


def dense(rows: Any) -> Any:
    return rows.toarray() if sparse.issparse(rows) else rows


def _total(terms: Values) -> Values:
    """Sums the last axis in the engine's order, since the last digit of a weight can settle a vote."""
    return np.asarray(np.add.accumulate(terms, axis=-1)[..., -1])


def _turn(degrees: Values) -> tuple[Values, Values]:
    """Returns the cosine and the sine, which are exact at each right angle."""
    quarters = np.floor(degrees / 90 + 0.5)
    rest = np.radians(degrees - 90 * quarters)
    cosine, sine, turns = np.cos(rest), np.sin(rest), quarters.astype(np.intp) % 4
    return np.choose(turns, [cosine, -sine, -cosine, sine]), np.choose(turns, [sine, cosine, -sine, -cosine])


def unit(rows: Any) -> Any:
    """Returns rows at unit length. None may be all zeros."""
    if sparse.issparse(rows):
        owners = np.repeat(np.arange(rows.shape[0]), np.diff(rows.indptr))
        shrunk = rows.data / np.maximum.reduceat(np.abs(rows.data), rows.indptr[:-1])[owners]
        return sparse.csr_matrix((shrunk / np.sqrt(np.bincount(owners, shrunk**2))[owners], rows.indices, rows.indptr), rows.shape)
    shrunk = rows / np.abs(rows).max(axis=1, keepdims=True)
    return shrunk / np.sqrt(_total(np.square(shrunk)))[:, None]


def _are_whole(rows: Values) -> NDArray[np.bool_]:
    return np.asarray(((np.abs(rows) < _SMALL) & (rows == np.rint(rows))).all(axis=-1))


def _first_copies(rows: Values, k: int) -> tuple[Places, Places]:
    """Returns the rows that follow fewer than k identical ones, and a number for the location of each."""
    whole = np.ascontiguousarray(rows + 0.0).view(f"V{rows.itemsize * rows.shape[1]}").ravel()
    locations = np.unique(whole, return_inverse=True)[1]
    order = np.argsort(locations, kind="stable")
    earlier = np.arange(len(rows)) - np.searchsorted(locations[order], locations[order])
    numbers = np.sort(order[earlier < k])
    return numbers, locations[numbers]


class Search:
    """Some rows, ready for dense or sparse queries. A length is that of the straight line between two points."""

    def __init__(self, rows: Values, metric: str, k: int) -> None:
        self._rows, self._metric, self._k = rows, metric, k
        self._on_sphere = metric in ("cosine", "haversine")
        # A power of two rounds nothing.
        self._exponent = 0 if self._on_sphere else int(np.frexp(np.abs(rows).max())[1])
        self._points = self._to_points(rows)
        self._squares = np.square(self._points).sum(axis=1)
        self._numbers, self._locations = _first_copies(rows, k)
        self._whole = not self._on_sphere and bool(_are_whole(rows).all())
        self._tree = KDTree(self._points[self._numbers]) if rows.shape[1] <= _MOST_FEATURES_FOR_A_TREE else None

    def _to_points(self, rows: Any) -> Any:
        if self._metric == "haversine":
            (across, up), (cosine, sine) = _turn(rows[:, 0]), _turn(np.fmod(rows[:, 1], 360))
            return np.column_stack([across * cosine, across * sine, up])
        if self._metric == "cosine":
            return unit(rows)
        if sparse.issparse(rows):
            return sparse.csr_matrix((self._to_points(rows.data), rows.indices, rows.indptr), rows.shape)
        with np.errstate(over="ignore"):
            return np.clip(np.ldexp(rows, -self._exponent), -_FAR, _FAR)

    def _measure(self, points: Values, numbers: Places) -> Values:
        """Returns the length from each point to each of its own rows, with no cancellation."""
        lengths = np.empty(numbers.shape)
        for run in chunks(len(points), numbers.shape[1] * points.shape[1]):
            apart = self._points[numbers[run]] - points[run, None]
            lengths[run] = np.abs(apart).sum(axis=2) if self._metric == "manhattan" else np.sqrt(np.square(apart).sum(axis=2))
        return lengths

    def _scan(self, points: Any) -> Values:
        """Returns the length from each point to every row, nearly all by one product of matrices."""
        if self._metric == "manhattan":
            return np.asarray(cdist(points, self._points, "cityblock"))
        own = points.multiply(points).sum(axis=1) if sparse.issparse(points) else np.square(points).sum(axis=1)
        terms = np.asarray(own).reshape(-1, 1) + self._squares
        squares = terms - 2 * (points @ self._points.T)
        cancelled = np.flatnonzero((squares < _CANCELLED * terms).any(axis=1))
        for run in chunks(len(cancelled), self._points.shape[1]):
            squares[cancelled[run]] = cdist(dense(points[cancelled[run]]), self._points, "sqeuclidean")
        return np.asarray(np.sqrt(squares))

    def lengths(self, queries: Any) -> Values:
        """Returns the length from each query to every row."""
        return self._in_units(self._scan(self._to_points(queries)))

    def _in_units(self, lengths: Values) -> Values:
        with np.errstate(over="ignore"):
            return np.asarray(np.minimum(np.ldexp(lengths, self._exponent), np.finfo(float).max))

    def _reach(self, lengths: Values) -> Values:
        """Returns the greatest length that can be computed for a row that is truly as near."""
        return lengths * (1 + _ROUNDING) + (_BLUR if self._on_sphere else 1 / _FAR)

    def distances(self, queries: Any, numbers: Places) -> Values:
        """Returns the metric's own distance from each query to each of its rows."""
        distances = np.empty(numbers.shape)
        for run in chunks(len(numbers), numbers.shape[1] * self._points.shape[1]):
            rows, points = self._points[numbers[run]], self._to_points(dense(queries[run]))[:, None]
            sums = _total(np.abs(rows - points) if self._metric == "manhattan" else np.square(rows - points))
            if self._metric == "haversine":
                distances[run] = 2 * np.arctan2(np.sqrt(sums), np.sqrt(_total(np.square(rows + points))))
            else:
                distances[run] = np.sqrt(sums) if self._metric == "euclidean" else sums / 2 if self._metric == "cosine" else sums
        return self._in_units(distances)

    def nearest(self, queries: Any) -> Places:
        """Returns the k nearest rows of each query, nearest first."""
        numbers = np.zeros((queries.shape[0], self._k), np.intp)
        pending = np.arange(len(numbers))
        if sparse.issparse(queries) and self._k == 1 and self._tree is None and self._metric != "manhattan":
            scanned = self._scan(self._to_points(queries))[:, self._numbers]
            numbers[:, 0] = self._numbers[scanned.argmin(axis=1)]
            pending = np.flatnonzero((scanned <= self._reach(scanned.min(axis=1, keepdims=True))).sum(axis=1) > 1)
        for run in chunks(len(pending), self._rows.shape[1]):
            numbers[pending[run]] = self._among(dense(queries[pending[run]]), self._k + 1)
        return numbers

    def _candidates(self, points: Values, count: int) -> Places:
        if count == len(self._numbers):
            return np.tile(np.arange(count), (len(points), 1))
        if self._tree is not None:
            return np.asarray(self._tree.query(points, count, p=1 if self._metric == "manhattan" else 2)[1])
        runs = chunks(len(points), len(self._rows))
        return np.vstack([np.argpartition(self._scan(points[run])[:, self._numbers], count - 1, axis=1)[:, :count] for run in runs])

    def _among(self, queries: Values, wanted: int) -> Places:
        """Ranks so many candidates for each query, and more for those whose last one may tie with the k-th."""
        k, count = self._k, min(wanted, len(self._numbers))
        points = self._to_points(queries)
        places = self._candidates(points, count)
        lengths = self._measure(points, self._numbers[places])
        order = np.lexsort((places, lengths))
        places, lengths = np.take_along_axis(places, order, 1), np.take_along_axis(lengths, order, 1)
        numbers = self._numbers[places]
        in_reach = lengths <= self._reach(lengths[:, k - 1 : k])
        unfinished = in_reach[:, -1] & (count < len(self._numbers))

        # Equal lengths are truly so between copies of a row, and among small whole numbers.
        close = in_reach[:, 1:] & (lengths[:, 1:] <= self._reach(lengths[:, :-1])) & (np.diff(self._locations[places]) != 0)
        for query in np.flatnonzero(close.any(axis=1) & ~unfinished & ~(_are_whole(queries) & self._whole)):
            rivals = numbers[query, in_reach[query]]
            numbers[query, :k] = rivals[_exact.order(self._metric, self._rows[rivals], rivals, queries[query])[:k]]

        numbers, again = numbers[:, :k], np.flatnonzero(unfinished)
        for run in chunks(len(again), 4 * count):
            numbers[again[run]] = self._among(queries[again[run]], 4 * count)
        return numbers
