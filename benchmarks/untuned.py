"""compress on sets that had no part in choosing a constant, an option or a default. Keep it so.

They were chosen by their size and their classes alone, before any run. All come with Debian's R packages.
"""
import io
import subprocess
import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, StratifiedKFold
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

from common import print_header, print_row
from splits import Public

BUDGET = "4k"
CANDIDATE_KS = [1, 3, 5, 9, 15, 25]
FOLDS = StratifiedKFold(5, shuffle=True, random_state=0)


class Source(NamedTuple):
    package: str
    name: str
    label: str
    ignored: tuple[str, ...] = ()


SOURCES = (
    Source("kernlab", "spam", "type"),
    Source("kernlab", "musk", "Class"),
    Source("modeldata", "cells", "class", ("case",)),
    Source("modeldata", "credit_data", "Status"),
    Source("modeldata", "hpc_data", "class"),
    Source("modeldata", "mlc_churn", "churn"),
    Source("dslabs", "olive", "area", ("region",)),
    Source("mlbench", "Soybean", "Class"),
)


def from_r(package: str, name: str) -> pd.DataFrame:
    """Marks the values of a factor, so that those that look like numbers stay categories."""
    script = f"data({name}, package = '{package}'); d <- {name}; f <- sapply(d, is.factor)"
    script += "; d[f] <- lapply(d[f], function(v) paste0('_', v)); write.csv(d, row.names = FALSE)"
    return pd.read_csv(io.StringIO(subprocess.check_output(["Rscript", "-e", script], text=True)))


def folds(name: str, features: pd.DataFrame, labels: np.ndarray, scaled: bool = True) -> Iterator[Public]:
    """Every method gets the same arrays: filled and standardised by the training rows, with a 0 or 1 for each category."""
    numbers = make_pipeline(SimpleImputer(strategy="median"), StandardScaler() if scaled else "passthrough")
    encoder = make_column_transformer(
        (numbers, make_column_selector(dtype_include="number")),
        (OneHotEncoder(handle_unknown="ignore"), make_column_selector(dtype_exclude="number")), sparse_threshold=0)
    y = np.unique(labels, return_inverse=True)[1]
    for train, test in FOLDS.split(features, y):
        yield Public(name, encoder.fit_transform(features.iloc[train]), y[train], encoder.transform(features.iloc[test]), y[test])


def accuracy(peer, data: Public) -> float:
    return 100 * peer.fit(data.x, data.y).score(data.test_x, data.test_y)


def knn_accuracies(data: Public) -> tuple[float, float]:
    """Those of 1-NN, and of the k that does best in a cross-validation of the training rows."""
    best = GridSearchCV(KNeighborsClassifier(), {"n_neighbors": CANDIDATE_KS}, cv=FOLDS)
    return accuracy(KNeighborsClassifier(1), data), accuracy(best, data)


def scores(data: Public) -> list[float]:
    try:
        model, report = data.compress()
        plain = [data.accuracy(model), report["kept"]]
    except subprocess.CalledProcessError as failure:
        if failure.returncode != 3:
            raise
        plain = [accuracy(KNeighborsClassifier(1), data), len(data.y)]  # No size was good enough, so all rows stay.
    tiny = data.accuracy(data.compress("--bytes", BUDGET)[0])
    trees = HistGradientBoostingClassifier(early_stopping=False, l2_regularization=1, random_state=0)
    return [*knn_accuracies(data), plain[0], tiny, accuracy(LogisticRegression(max_iter=500), data), accuracy(trees, data), plain[1]]


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    print_header("Data", "Rows×features", "1-NN", "Best k", "`compress`", f"`--bytes {BUDGET}`", "Logistic regression", "Boosted trees",
                 "Prototypes")
    table = []
    for source in SOURCES:
        frame = from_r(source.package, source.name)
        parts = list(folds(source.name, frame.drop(columns=[source.label, *source.ignored]), frame[source.label].to_numpy()))
        *means, size = np.mean([scores(part) for part in parts], 0)
        table.append(means)
        print_row(source.name, f"{len(frame):,}×{parts[0].x.shape[1]}", *(f"{mean:.1f}" for mean in means), f"{size:,.0f}")
    print_row("Mean", "", *(f"{mean:.1f}" for mean in np.mean(table, 0)), "")
