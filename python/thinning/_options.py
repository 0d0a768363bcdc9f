"""Translates between scikit-learn's words and the command line's."""

import re
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np
from joblib import effective_n_jobs
from sklearn.utils import check_random_state

from ._data import TrainingSet

_METRICS = {
    **{name: name for name in ("euclidean", "manhattan", "cosine", "haversine")},
    **{"minkowski": "euclidean", "l2": "euclidean", "l1": "manhattan", "cityblock": "manhattan"},
}

_IN_PYTHON = [
    (r"^\S+\.npz: ", ""),
    (r"\bx\[(\d+)\]", r"X[:, \1]"),
    (r"--scale standard", "a StandardScaler before this step"),
    (r"use thin compress", "use Compressor"),
    (r"^compress works", "Compressor works"),
    (r"; approx takes any", "; Thinner takes manhattan if it is given keep or tolerance"),
    (r"; give each row's subject .*", ""),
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
        return ",".join(f"{data.name_of(label)}={size(each, data)}" for label, each in value.items())
    return str(value) if _is(value, Integral) else share("keep, unless it is an int or a dict,", value)


def neighbors(value: Any) -> int:
    if not _is(value, Integral) or not 1 <= value < 2**31:
        raise ValueError(f"n_neighbors must be a positive int, not {value!r}.")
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
