"""Cross-validates methods beside the classifier on all rows."""

from collections.abc import Sequence
from typing import Any

from . import _options, _run
from ._data import TrainingSet, checked_features, column_names
from ._options import Seed, Size

_COLUMNS = {
    "kept": "kept",
    "keptShare": "kept_share",
    "agreement": "agreement",
    "accuracy": "accuracy",
    "balancedAccuracy": "balanced_accuracy",
    "seconds": "seconds",
    "speedUp": "speed_up",
}


def compare(
    X: Any,
    y: Any,
    methods: Sequence[str] | None = None,
    *,
    keep: Size | None = None,
    n_neighbors: int = 1,
    metric: str = "euclidean",
    weights: str = "uniform",
    scale: str | None = None,
    cv: int = 5,
    groups: Any = None,
    plot: Any = False,
    random_state: Seed = 0,
    n_jobs: int | None = -1,
) -> Any:
    """Returns a pandas DataFrame with a line for all rows, and one for each method.

    Parameters
    ----------
    methods
        Text forms, such as "exact", "approx(keep=5%)" or "compress". By default: approx, compress, a random sample and four classics.
    keep
        The size for each method that needs one and states none. By default it is a tenth of the rows.
    cv
        The number of stratified folds. Identical rows stay in one fold, and so does each of any `groups`.
    plot
        True, or matplotlib's axes, to draw each method's accuracy against its size.
    n_neighbors, metric, weights, scale, random_state, n_jobs
        As for `ThinnedClassifier`.
    """
    import pandas as pd

    data = TrainingSet(checked_features(X), y, column_names(X), groups)
    texts = [methods] if isinstance(methods, str) else methods
    options = {
        "methods": None if texts is None else ",".join(_options.method(text) for text in texts),
        "keep": None if keep is None else _options.size(keep, data),
        "k": _options.positive("n_neighbors", n_neighbors),
        "metric": _options.metric(metric),
        "weights": _options.votes(weights),
        "scale": _options.scale(scale),
        "folds": _options.positive("cv", cv),
        "seed": _options.seed(random_state),
        "threads": _options.threads(n_jobs),
    }
    with _run.start(data, options["metric"] == "haversine") as run:
        report = run.report("compare", options)
        lines = [{"method": "all rows", **report["full"]}, *report["methods"]]
        notes = [f"{line['method']} could not do as asked, because {run.in_users_words(note)}" for line in lines for note in line["notes"]]
    _run.warn([*report["warnings"], *notes])
    names = [line["method"] for line in lines]
    index = [line["method"] if names.count(line["method"]) == 1 else data.with_labels(line["thinner"]) for line in lines]
    table = pd.DataFrame(lines, index=pd.Index(index, name="method"))[list(_COLUMNS)].rename(columns=_COLUMNS)
    if plot is not False and plot is not None:
        _draw(table, None if plot is True else plot)
    return table


def _draw(table: Any, axes: Any) -> None:
    axes = table.plot.scatter("kept", "accuracy", logx=True, ax=axes, title="Higher and further left is better")
    axes.axhline(table.accuracy.iloc[0], color="grey", linewidth=0.5)
    axes.set_xlabel("rows kept")
    for name, line in table.iterrows():
        axes.annotate(name, (line.kept, line.accuracy), xytext=(4, 4), textcoords="offset points")
