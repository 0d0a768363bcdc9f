"""Translates between scikit-learn's words and the command line's."""

import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np
from joblib import effective_n_jobs
from sklearn.utils import check_random_state

from ._data import TrainingSet

Size = int | float | Mapping[Any, int | float]
Seed = int | np.random.RandomState | None

_METRICS = {
    **{name: name for name in ("euclidean", "manhattan", "cosine", "haversine")},
    **{"minkowski": "euclidean", "l2": "euclidean", "l1": "manhattan", "cityblock": "manhattan"},
}

SCALER_STEP = "a StandardScaler before this step"

_IN_PYTHON = [
    (r"^\S+\.npz: ", ""),
    (r"\bx\[(\d+)\]", r"X[:, \1]"),
    (r"--scale standard", SCALER_STEP),
    (r"use thin compress", "use Compressor or PrototypeClassifier"),
    (r"^compress works", "Compressor works"),
    (r"; approx takes any", "; Thinner takes manhattan if it is given keep or tolerance"),
    (r"its group \(--group\)", "groups"),
    (r"--bytes\b", "max_bytes"),
    (r"--project\b", "projection"),
    (r"--class-weights\b", "class_weight"),
    (r"--folds\b", "cv"),
    (r"--group\b", "groups"),
    (r"--scale\b", "scale"),
    (r"--no-trial", "trial=False"),
    (r"give queries, or a size to keep", "give keep instead"),
    (r"--(keep|tolerance|max-loss) ([\d.]+)%", lambda match: f"--{match[1]}={float(match[2]) / 100:g}"),
    (r"--(keep|tolerance|max-loss|near-best|method|protect|time-limit|trial|weights|metric|in-range)\b",
     lambda match: match[1].replace("-", "_")),
    (r"^-k\b", "n_neighbors"),
    (r"\bk is (?=\d)", "n_neighbors is "),
    (r"\blower k\b", "lower n_neighbors"),
]


def in_python(message: str) -> str:
    """Rewords a message of the engine."""
    for pattern, replacement in _IN_PYTHON:
        message = re.sub(pattern, replacement, message)  # type: ignore[call-overload]
    return message


def _is(value: Any, kind: type) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)


def one_of(name: str, value: Any, allowed: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}.")
    return value


def metric(value: Any) -> str:
    return _METRICS[one_of("metric", value, tuple(_METRICS))]


def share(name: str, value: Any) -> str:
    if not _is(value, Real) or not 0 <= value <= 1:
        raise ValueError(f"{name} must be a share between 0 and 1, such as 0.01, not {value!r}.")
    return np.format_float_positional(round(100 * float(value), 12), trim="-") + "%"


def size(value: Any, data: TrainingSet) -> str:
    """An int is a number of rows, a float a share of them, and a dict gives either for single classes."""
    if isinstance(value, Mapping) and value and not any(isinstance(each, Mapping) for each in value.values()):
        # A class that is only announced gets its prototypes with its rows.
        sizes = {label: each for label, each in value.items() if label in data.present or label not in data.labels}
        return ",".join(f"{data.name_of(label)}={size(each, data)}" for label, each in sizes.items())
    return str(value) if _is(value, Integral) else share("keep, unless it is an int or a dict,", value)


def positive(name: str, value: Any) -> int:
    if not _is(value, Integral) or not 1 <= value < 2**31:
        raise ValueError(f"{name} must be a positive int, not {value!r}.")
    return int(value)


def seed(random_state: Any) -> int:
    generator = check_random_state(random_state)
    return int(random_state if _is(random_state, Integral) else generator.randint(2**31 - 1))


def threads(n_jobs: Any) -> int | None:
    """Leaves every core to the engine's own count."""
    if n_jobs is not None and (not _is(n_jobs, Integral) or n_jobs == 0):
        raise ValueError(f"n_jobs must be None or an int other than 0, not {n_jobs!r}.")
    return None if n_jobs == -1 else int(effective_n_jobs(n_jobs))


def duration(seconds: Any) -> str:
    if not _is(seconds, Real) or not 0 < seconds < 1e9:
        raise ValueError(f"time_limit must be a positive number of seconds, not {seconds!r}.")
    return f"{max(1, round(1000 * seconds))}ms"


def votes(weights: Any) -> str | None:
    return None if one_of("weights", weights or "uniform", ("uniform", "distance")) == "uniform" else str(weights)


def scale(value: Any) -> str | None:
    return None if value is None else one_of("scale", value, ("standard", "minmax"))


def method(text: Any) -> str:
    # A metric in the text would go without its change of units, and a class there by a name that the engine never sees.
    if not isinstance(text, str) or re.search("^-|metric|protect|[:\0]", text):
        raise ValueError(f"method must be a name such as 'exact' or 'enn+exact', with no metric or class in it, not {text!r}.")
    return text


def count_or_word(name: str, value: Any, words: str) -> object:
    return value if value is None or (isinstance(value, str) and re.fullmatch(words, value)) else positive(name, value)


def class_weights(value: Any, data: TrainingSet, present: Iterable[Any]) -> str | None:
    """Leaves out the classes that are not present. As in scikit-learn, a key that is no class is an error if some class lacks one."""
    if not isinstance(value, Mapping):
        return None if value is None else one_of("class_weight, unless it is a dict,", value, ("balanced",))
    if not all(_is(weight, Real) and 1e-100 <= weight <= 1e100 for weight in value.values()):
        raise ValueError(f"Each class_weight must be a number from 1e-100 to 1e100, unlike those of {value!r}.")
    strangers = [label for label in value if label not in data.labels]
    if strangers and not all(label in value for label in data.labels):
        raise ValueError(f"class_weight has {strangers[0]!r}, which is no class of y.")
    return ",".join(f"{data.name_of(label)}={float(value[label])!r}" for label in present if label in value) or None


def protected(value: Any) -> list[Any]:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return list(value)
    return [] if value is None else [value]


def limits(estimator: Any) -> dict[str, object]:
    return {"time-limit": None if estimator.time_limit is None else duration(estimator.time_limit), "threads": threads(estimator.n_jobs)}


def _shared(estimator: Any, data: TrainingSet) -> dict[str, object]:
    k = positive("n_neighbors", estimator.n_neighbors)
    return {
        "k": k if k > 1 else None,
        "metric": metric(estimator.metric),
        "keep": None if estimator.keep is None else size(estimator.keep, data),
        "protect": ",".join(map(data.name_of, protected(estimator.protect))) or None,
        "seed": seed(estimator.random_state),
        **limits(estimator),
    }


def of_thinner(estimator: Any, data: TrainingSet) -> dict[str, object]:
    """Returns the options of `thin reduce` for a sampler or a classifier."""
    text = None if estimator.method is None else method(estimator.method)
    # scikit-learn's tools set a random_state on every step, also on those that draw nothing.
    usual = "exact" if estimator.keep is None and estimator.tolerance is None else "approx"
    draws = re.search(r"(?i)(approx|random)(?!\s*\([^)]*seed)", text or usual)
    return {
        **_shared(estimator, data),
        **({} if draws else {"seed": None}),
        "method": text,
        "weights": votes(estimator.weights),
        "tolerance": None if estimator.tolerance is None else share("tolerance", estimator.tolerance),
    }


def of_compressor(estimator: Any, data: TrainingSet) -> dict[str, object]:
    """The same for `thin compress`."""
    if estimator.trial not in (None, True, False):
        raise ValueError(f"trial must be True, False or None, not {estimator.trial!r}.")
    if estimator.in_range not in (True, False):
        raise ValueError(f"in_range must be True or False, not {estimator.in_range!r}.")
    return {
        **_shared(estimator, data),
        "in-range": "true" if estimator.in_range else None,
        "max-loss": None if estimator.max_loss is None else share("max_loss", estimator.max_loss),
        "near-best": None if estimator.near_best is None else share("near_best", estimator.near_best),
        "trial": None if estimator.trial is None else str(bool(estimator.trial)).lower(),
    }
