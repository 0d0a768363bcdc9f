"""What both classifiers do with a fitted model."""

import html
import json
import os
import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import validation

from . import _run
from ._data import TrainingSet, as_list, canonical, column_names, require_latitude_first, require_unmasked, to_degrees
from ._file import ModelFile
from ._model import Model

PathLike = str | os.PathLike[str]

MODEL = "model.safetensors"

# A file from elsewhere has only the names of its classes. If all are spelt in one of these ways, they are of that type.
_SPELLINGS = {"i8": r"0|-?[1-9][0-9]{0,17}", "f8": r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?", "?": "(?i)true|false"}


def _names(classes: NDArray[Any]) -> list[str]:
    return [label.decode("latin-1") if isinstance(label, bytes) else str(label) for label in as_list(classes)]


def _type_of(classes: NDArray[Any]) -> str:
    """Returns the type that gives the labels back from their names."""
    kind = (np.array(as_list(classes)) if classes.dtype == object else classes).dtype
    return "U" if kind.kind in "OU" else str(kind.str)


def _labels(file: ModelFile) -> NDArray[Any]:
    names = np.array(file.json("classes"))
    kind = file.facts.get("labelType")
    if kind is None:
        fitting = (kind for kind, spelling in _SPELLINGS.items() if all(re.fullmatch(spelling, name) for name in names))
        kind = next(fitting, "U")
    if np.dtype(kind).kind == "S":
        return np.char.encode(names, "latin-1")
    labels = np.char.lower(names) == "true" if np.dtype(kind) == bool else names.astype(kind)
    return np.asarray(labels if len(np.unique(labels)) == len(names) else names)


def _write(path: PathLike, content: bytes) -> None:
    """Replaces a file only once the new one is whole."""
    target = Path(os.path.realpath(path))
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        Path(folder, "draft").write_bytes(content)
        os.replace(Path(folder, "draft"), target)


class FittedClassifier(ClassifierMixin, BaseEstimator):
    """Predicts with NumPy and SciPy alone, and saves, exports and shows its model."""

    _model: Model

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_model")

    @contextmanager
    def _all_or_nothing(self) -> Iterator[None]:
        """A fit that fails must not leave the old model under the new rows' feature names."""
        before = dict(self.__dict__)
        try:
            yield
        except BaseException:
            self.__dict__ = before
            raise

    def _checked(self, X: Any, *y: Any, reset: bool, gaps: bool) -> Any:
        """Returns X, or X and y, as scikit-learn's own classifiers check them."""
        require_unmasked(X)
        finite = "ensure_all_finite" if hasattr(validation, "validate_data") else "force_all_finite"
        rules = {"accept_sparse": "csr", "dtype": [np.float64, np.float32], "order": "C", finite: "allow-nan" if gaps else True}
        checked = getattr(validation, "validate_data", None) or BaseEstimator._validate_data
        names, before = column_names(X), getattr(self, "feature_names_in_", None)
        # scikit-learn before 1.4 sees no names in a polars frame.
        if not reset and names and before is not None and not hasattr(X, "iloc") and names != list(before):
            raise ValueError(f"The feature names should match those that were passed during fit: {list(before)}, not {names}.")
        return checked(self, X, *y, reset=reset, **rules)

    def _training_set(self, X: Any, y: Any, groups: Any, weights: Any, known: Any = None, reset: bool = True) -> TrainingSet:
        gaps = self.missing == "fill" if reset else "fill" in self._model.file.arrays
        if reset and self.metric == "haversine":
            require_latitude_first(column_names(X))
        features, labels = self._checked(X, y, reset=reset, gaps=gaps)
        if labels.dtype == object and not isinstance(labels[0], str):
            raise ValueError(f"Unknown label type: y holds objects such as {labels[0]!r}. Give it as numbers or as strings.")
        return TrainingSet(canonical(features), labels, column_names(X), groups, weights, known)

    def _queries(self, X: Any) -> Any:
        validation.check_is_fitted(self)
        return self._in_degrees(canonical(self._checked(X, reset=False, gaps="fill" in self._model.file.arrays)))

    def _in_degrees(self, features: Any) -> Any:
        if self._model.metric != "haversine":
            return features
        order = slice(None, None, -1 if self._model.file.facts["swapped"] == "true" else 1)
        return to_degrees(features[:, order])[:, order]

    def _adopt(self, run: _run.Run, data: TrainingSet, notes: Sequence[str], **facts: str | None) -> None:
        """Takes the engine's model, and gives it the user's names for the classes and the columns."""
        file = ModelFile.parse((run.directory / MODEL).read_bytes()).with_classes(data.names).with_facts(bytes=run.bytes)
        file = file.with_class_names(dict(zip(data.names, _names(data.classes), strict=True)))
        named = data.columns is not None and all(isinstance(name, str) for name in data.columns)
        file = file.with_columns(data.columns if named else None)
        self._hold(file.with_facts(labelType=_type_of(data.classes), warnings=json.dumps(list(notes)), **facts), data.classes)

    def _for_engine(self, data: TrainingSet) -> ModelFile:
        """Undoes that, for rows whose classes include the model's."""
        made_up = [data.name_of(label) for label in as_list(self.classes_[self._places])]
        file = self._model.file.with_class_names(dict(zip(self._model.file.json("classes"), made_up, strict=True)))
        return file.with_columns(None, vector="x")

    def _hold(self, file: ModelFile, labels: NDArray[Any]) -> None:
        self._model = Model(file)
        self.classes_, self._places = np.unique(labels, return_inverse=True)
        self.n_features_in_ = self._model.width
        self.size_ = len(file.arrays["rows"])
        self.bytes_ = int(file.facts["bytes"]) if "bytes" in file.facts else len(bytes(file))
        self.promise_ = file.facts["promise"]
        if (names := file.feature_names()) is not None:
            self.feature_names_in_ = np.array(names, dtype=object)

    def _open(self, file: ModelFile) -> None:
        self._hold(file, _labels(file))
        scaling = file.facts["scaling"]
        self.set_params(metric=file.facts["metric"], n_neighbors=int(file.facts["fullK"]), scale=None if scaling == "none" else scaling)
        self.set_params(missing="fill" if "fill" in file.arrays else "error")

    def predict(self, X: Any) -> NDArray[Any]:
        """Returns each row's class."""
        queries = self._queries(X)
        return np.asarray(self.classes_[self._places[self._model.classes(queries)]])

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Returns each class's probability, in the order of `classes_`: its share of the vote, or for prototypes a calibrated one."""
        queries = self._queries(X)
        return np.ascontiguousarray(self._model.probabilities(queries)[:, np.argsort(self._places)])

    def kneighbors(self, X: Any) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
        """Returns the distances of the rows that vote, nearest first, and their positions in the training set, or -1 for prototypes."""
        queries = self._queries(X)
        return self._model.neighbors(queries)

    def save(self, path: PathLike) -> None:
        """Writes the model's file, for `thinning.load`, Java, Spark and the command line. End its name in .safetensors."""
        validation.check_is_fitted(self)
        _write(path, bytes(self._model.file))

    def to_onnx(self, path: PathLike | None = None) -> bytes:
        """Returns the model as ONNX, and writes it to any path. Its `label` is a place among the classes. This needs Java."""
        return self._export("model.onnx", {}, path)

    def to_c(self, path: PathLike | None = None, name: str = "thin") -> str:
        """Returns the model as a C header whose names start with `name`, and writes it to any path. This needs Java."""
        return self._export("model.h", {"name": name}, path).decode()

    def _export(self, product: str, options: Mapping[str, object], path: PathLike | None) -> bytes:
        with _run.start() as run:
            self.save(run.directory / MODEL)
            content = run.call(["export", MODEL], {**options, "output": product}, product).read_bytes()
        if path is not None:
            _write(path, content)
        return content

    def _summary(self) -> list[str]:
        file = self._model.file
        rows = "prototypes" if self._model.learned else "rows kept"
        size = f"{self.size_:,} {rows} from {int(file.facts['trainingRows']):,} training rows, in {self.bytes_:,} bytes."
        return [size, self.promise_, *(f"Warning: {note}." for note in file.json("warnings"))]

    def _repr_html_inner(self) -> str:
        lines = self._summary() if self.__sklearn_is_fitted__() else []
        return str(super()._repr_html_inner()) + "".join(f"<p>{html.escape(line)}</p>" for line in lines)

    def _repr_mimebundle_(self, **arguments: Any) -> dict[str, str]:
        bundle: dict[str, str] = super()._repr_mimebundle_(**arguments)
        if self.__sklearn_is_fitted__():
            bundle["text/plain"] = "\n".join([bundle["text/plain"], *self._summary()])
            bundle.update({"text/html": self._repr_html_inner()} if "text/html" in bundle else {})
        return bundle

    def _more_tags(self) -> dict[str, object]:
        return {"allow_nan": self.missing == "fill"}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = self.missing == "fill"
        return tags
