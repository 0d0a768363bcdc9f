"""Takes a user's X and y apart for the engine."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils import check_array, check_consistent_length

from ._search import dense

_CLASS = re.compile(r"('?)class_(\d+)\1")

# A float32 right angle lies this far beyond the pole.
_POLE_ROUNDING = 1e-6

_LATITUDE = re.compile(r"x?lats?|.*latitud.*")
_LONGITUDE = re.compile(r"x?(lons?|long|lng)|.*longitud.*")

_FAR = 1e4


def column_names(X: Any) -> list[Any] | None:
    """Returns those of a frame of pandas or polars."""
    return list(X.columns) if hasattr(X, "columns") else None


def canonical(features: Any) -> Any:
    """Returns an array as it is, and a sparse matrix by rows, with each value once and no zero."""
    if not sparse.issparse(features):
        return np.asarray(features)
    rows = sparse.csr_matrix(features, copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    return rows


def checked_features(X: Any) -> Any:
    if hasattr(X, "columns") and hasattr(X, "iloc"):
        for name, column in X.items():
            if column.isna().any() or any(isinstance(value, str) for value in column.iloc[:1]):
                raise ValueError(f"X must hold only numbers, but column {name!r} has text or a missing value, such as NaN.")
    require_unmasked(X)
    try:
        return canonical(check_array(X, accept_sparse="csr", dtype=[np.float64, np.float32], order="C", input_name="X"))
    except TypeError as error:
        raise ValueError(f"X must be a table of numbers. {error}") from error


def require_unmasked(X: Any) -> None:
    if isinstance(X, np.ma.MaskedArray) and np.ma.is_masked(X):  # type: ignore[no-untyped-call, unused-ignore]
        raise ValueError("X has masked values.")


def _flat_labels(y: Any) -> NDArray[Any]:
    if y is None:
        raise ValueError("This estimator requires y to be passed, but the target y is None.")
    labels = np.asarray(y)
    if labels.dtype.kind == "U" and isinstance(y, list | tuple):
        labels = np.asarray(y, dtype=object)  # NumPy would turn a number or a NaN among strings into text.
    if labels.ndim == 2 and labels.shape[1] == 1:
        return labels[:, 0]
    if labels.ndim == 2 and np.isin(labels, (0, 1)).all() and (labels.sum(axis=1) == 1).all():
        return np.asarray(labels.argmax(axis=1))
    if labels.ndim != 1:
        raise ValueError("y must hold one label for each row. Multilabel and multioutput targets are not supported.")
    return labels


def _classes(y: Any) -> tuple[NDArray[Any], NDArray[np.intp], NDArray[np.intp]]:
    """Returns the labels in scikit-learn's order, which settles a tied vote, the first row of each, and each row's class."""
    labels = _flat_labels(y)
    try:
        if (labels != labels).any() or (labels.dtype == object and any(label is None for label in labels)):
            raise ValueError("y contains a missing label, such as NaN or None.")
        if labels.dtype.kind == "f" and (np.isinf(labels) | (labels != np.rint(labels))).any():
            raise ValueError("Unknown label type: 'continuous'. Thinning is for classification, not regression.")
        classes, firsts, numbers = np.unique(labels, return_index=True, return_inverse=True)
    except TypeError as error:
        raise ValueError(f"y has labels that are missing, or cannot be sorted together: {error}") from error
    return classes, firsts, numbers


def as_list(classes: NDArray[Any]) -> list[Any]:
    return list(classes) if classes.dtype.kind in "mM" else list(classes.tolist())


def require_latitude_first(columns: list[Any] | None) -> None:
    """Refuses names such as lon, lat. Where longitudes are small, nothing else shows that mistake."""
    words = [re.split(r"[^a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name)).lower()) for name in columns or []]
    northing = [any(map(_LATITUDE.fullmatch, name)) - any(map(_LONGITUDE.fullmatch, name)) for name in words]
    if len(northing) == 2 and northing[0] < northing[1]:
        raise ValueError(f"metric='haversine' takes the latitude first, but X has the columns {columns}. Swap them.")


def to_degrees(radians: Any) -> NDArray[np.float64]:
    if radians.shape[1] != 2:
        raise ValueError(f"metric='haversine' takes two features, latitude and then longitude, but X has {radians.shape[1]}.")
    radians = dense(radians)
    if (np.abs(radians[:, 0]) > np.pi / 2 + _POLE_ROUNDING).any():
        raise ValueError("metric='haversine' takes the latitude first, and in radians, but X[:, 0] goes beyond pi/2. See numpy.radians.")
    degrees = np.degrees(radians, dtype=np.float64)
    over = np.abs(degrees[:, 0]) > 90
    degrees[over] = np.column_stack([np.copysign(180, degrees[over, 0]) - degrees[over, 0], degrees[over, 1] + 180])
    degrees[:, 1] = np.fmod(degrees[:, 1], 360)
    return np.asarray(degrees)


def _one_for_each(name: str, values: Any, rows: int) -> NDArray[Any]:
    array = np.asarray(values)
    if array.shape != (rows,):
        raise ValueError(f"{name} must have one value for each of the {rows} rows, but its shape is {array.shape}.")
    return array


class TrainingSet:
    """Checked features and labels. The engine knows each class by a made-up name, so labels may be of any type.

    `known` are further classes, which need have no row here.
    """

    def __init__(self, features: Any, y: Any, columns: list[Any] | None, groups: Any = None, weights: Any = None, known: Any = None):
        self.features, self.columns = features, columns
        present, self.firsts, numbers = _classes(y)
        check_consistent_length(features, numbers)
        self.size = len(numbers)
        self.classes = present if known is None else _union(known, present)
        self.numbers = np.searchsorted(self.classes, present)[numbers]
        self.labels, self.present = as_list(self.classes), as_list(present)
        digits = len(str(len(self.classes)))
        self.names = [f"class_{number:0{digits}}" for number in range(len(self.classes))]
        self.extras: dict[str, NDArray[Any]] = {}
        if groups is not None:
            self.extras["group"] = _numbered(_one_for_each("groups", groups, self.size))
        if weights is not None:
            self.extras["row-weights"] = _checked_weights(weights, self.size)

    def save(self, path: Path, in_radians: bool) -> None:
        features = to_degrees(self.features) if in_radians else self.features
        arrays: dict[str, Any] = {"x": features}
        if sparse.issparse(features):
            arrays = {name: getattr(features, name) for name in ("data", "indices", "indptr", "shape")} | {"format": b"csr"}
        arrays |= {"y": np.array(self.names, dtype=bytes)[self.numbers], **self.extras}
        np.savez(path, **arrays)

    def narrow_to(self, rows: NDArray[np.intp]) -> None:
        self.features, self.numbers, self.size = self.features[rows], self.numbers[rows], len(rows)
        self.extras = {name: values[rows] for name, values in self.extras.items()}

    def name_of(self, label: Any) -> str:
        if label not in self.labels:
            raise ValueError(f"y has no class {label!r}.")
        return self.names[self.labels.index(label)]

    def label_of(self, name: str) -> Any:
        return self.labels[int(name.removeprefix("class_"))]

    def with_labels(self, text: str) -> str:
        """Puts the user's labels and column names in place of the made-up ones."""
        if (columns := self.columns) is not None:
            text = re.sub(r"'X\[:, (\d+)\]'", lambda match: repr(columns[int(match[1])]), text)
        return _CLASS.sub(lambda match: repr(self.labels[int(match[2])]), text)

    def is_far_from_zero(self) -> bool:
        """Whether a search that expands |a - b|², as scikit-learn's brute force does, loses most of its digits."""
        rows = self.features
        return not sparse.issparse(rows) and bool(np.abs(rows[0]).max() > _FAR * np.ptp(rows, axis=0).max() > 0)


def _union(known: Any, present: NDArray[Any]) -> NDArray[Any]:
    old = _classes(known)[0]
    if isinstance(as_list(old)[0], str) != isinstance(as_list(present)[0], str):
        raise ValueError(f"y has labels such as {as_list(present)[0]!r}, but the classes are such as {as_list(old)[0]!r}.")
    return old if np.isin(present, old).all() else np.asarray(np.union1d(old, present))


def _numbered(groups: NDArray[Any]) -> NDArray[np.intp]:
    try:
        if (groups != groups).any():
            raise ValueError("groups contains a missing value, such as NaN.")
        return np.asarray(np.unique(groups, return_inverse=True)[1])
    except TypeError as error:
        raise ValueError(f"groups has values that are missing, or cannot be sorted together: {error}") from error


def _checked_weights(weights: Any, rows: int) -> NDArray[np.float64]:
    array = np.asarray(weights, dtype=np.float64)
    array = _one_for_each("sample_weight", np.full(rows, array) if array.ndim == 0 else array, rows)
    if not ((array == 0) | ((array >= 1e-100) & (array <= 1e100))).all():
        raise ValueError("Each sample_weight must be 0, or from 1e-100 to 1e100.")
    if not array.any():
        raise ValueError("Sample weights must contain at least one non-zero number.")
    return array
