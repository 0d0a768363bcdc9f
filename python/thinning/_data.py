"""Takes a user's X and y apart for the engine, and gives rows back in the same containers."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.utils import check_array, check_consistent_length

_CLASS = re.compile(r"('?)class_(\d+)\1")

# A float32 right angle lies this far beyond the pole.
_POLE_ROUNDING = 1e-6

_FAR = 1e4


def take(rows: Any, indices: NDArray[np.intp]) -> Any:
    """Returns some rows of a DataFrame, a Series, a list or an array, as one of the same kind."""
    if hasattr(rows, "iloc"):
        return rows.iloc[indices]
    if isinstance(rows, list | tuple):
        return [rows[index] for index in indices]
    return np.asarray(rows)[indices]


def _features(X: Any) -> NDArray[Any]:
    if hasattr(X, "columns") and hasattr(X, "iloc"):
        for name, column in X.items():
            if column.isna().any() or any(isinstance(value, str) for value in column.iloc[:1]):
                raise ValueError(f"X must hold only numbers, but column {name!r} has text or a missing value, such as NaN.")
    if np.ma.is_masked(X):  # type: ignore[no-untyped-call, unused-ignore]
        raise ValueError("X has masked values.")
    try:
        return np.asarray(check_array(X, dtype=[np.float64, np.float32], order="C", input_name="X"))
    except TypeError as error:
        raise ValueError(f"X must be a dense table of numbers. {error}") from error


def _flat_labels(y: Any) -> NDArray[Any]:
    if y is None:
        raise ValueError("This sampler requires y to be passed, but the target y is None.")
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
    if len(classes) < 2:
        raise ValueError("y has only one class, so there is nothing to classify.")
    return classes, firsts, numbers


def _to_degrees(radians: NDArray[Any]) -> NDArray[np.float64]:
    if radians.shape[1] != 2:
        raise ValueError(f"metric='haversine' takes two features, latitude and then longitude, but X has {radians.shape[1]}.")
    if np.abs(radians[:, 0]).max() > np.pi / 2 + _POLE_ROUNDING:
        raise ValueError("metric='haversine' takes the latitude first, and in radians, but X[:, 0] goes beyond pi/2. See numpy.radians.")
    degrees = np.degrees(radians, dtype=np.float64)
    over = np.abs(degrees[:, 0]) > 90
    degrees[over] = np.column_stack([np.copysign(180, degrees[over, 0]) - degrees[over, 0], degrees[over, 1] + 180])
    degrees[:, 1] = np.fmod(degrees[:, 1], 360)
    return np.asarray(degrees)


class TrainingSet:
    """Checked features and labels. The engine knows each class by a made-up name, so labels may be of any type."""

    def __init__(self, X: Any, y: Any, on_globe: bool) -> None:
        self._X, self._y, self._on_globe = X, y, on_globe
        self.features = _features(X)
        self.classes, self._firsts, self._numbers = _classes(y)
        check_consistent_length(self.features, self._numbers)
        self._labels = list(self.classes) if self.classes.dtype.kind in "mM" else self.classes.tolist()
        digits = len(str(len(self.classes)))
        self._names = [f"class_{number:0{digits}}" for number in range(len(self.classes))]

    def save(self, path: Path) -> None:
        features = _to_degrees(self.features) if self._on_globe else self.features
        np.savez(path, x=features, y=np.array(self._names, dtype=bytes)[self._numbers])

    def name_of(self, label: Any) -> str:
        if label not in self._labels:
            raise ValueError(f"y has no class {label!r}.")
        return self._names[int(self._labels.index(label))]

    def label_of(self, name: str) -> Any:
        return self._labels[int(name.removeprefix("class_"))]

    def with_labels(self, text: str) -> str:
        """Puts the user's labels and column names in place of the made-up ones."""
        if hasattr(self._X, "columns"):
            text = re.sub(r"'X\[:, (\d+)\]'", lambda match: repr(self._X.columns[int(match[1])]), text)
        return _CLASS.sub(lambda match: repr(self._labels[int(match[2])]), text)

    def is_far_from_zero(self) -> bool:
        """Whether a search that expands |a - b|², as scikit-learn's brute force does, loses most of its digits."""
        return bool(np.abs(self.features[0]).max() > _FAR * np.ptp(self.features, axis=0).max() > 0)

    def counts(self, indices: NDArray[np.intp]) -> dict[Any, int]:
        return dict(zip(self._labels, np.bincount(self._numbers[indices], minlength=len(self._labels)).tolist(), strict=True))

    def rows(self, indices: NDArray[np.intp]) -> tuple[Any, Any]:
        return take(self._X, indices), take(self._y, indices)

    def new_rows(self, path: Path, whole: list[Any]) -> tuple[Any, Any]:
        """Reads prototypes. The rows of classes that were kept whole are taken from X, which no change of units has rounded."""
        with np.load(path) as saved:
            features, names = saved["x"], saved["y"].astype(str)
        numbers = np.searchsorted(self._names, names)
        # Places were scored as doubles, so they stay doubles.
        features = np.radians(features) if self._on_globe else features.astype(self.features.dtype)
        for number in map(self._labels.index, whole):
            features[numbers == number] = self.features[self._numbers == number]
        y = take(self._y, self._firsts[numbers])
        if hasattr(self._X, "iloc"):
            features = type(self._X)(features, columns=self._X.columns)
        return features.tolist() if isinstance(self._X, list | tuple) else features, y.reset_index(drop=True) if hasattr(y, "iloc") else y
