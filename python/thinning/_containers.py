"""Gives rows back in the containers that they came in."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse


def _is_polars(rows: Any) -> bool:
    return type(rows).__module__.partition(".")[0] == "polars"


def take(rows: Any, indices: NDArray[np.intp]) -> Any:
    """Returns some rows of a frame, a series, a list, a sparse matrix or an array, as one of the same kind."""
    if hasattr(rows, "iloc"):
        return rows.iloc[indices]
    if isinstance(rows, list | tuple):
        return [rows[index] for index in indices]
    if sparse.issparse(rows):
        return rows.tocsr()[indices].asformat(rows.format)
    return rows[indices] if _is_polars(rows) else np.asarray(rows)[indices]


def like(X: Any, rows: NDArray[Any]) -> Any:
    """Returns new rows in a container of the same kind as X."""
    if hasattr(X, "iloc"):
        frame = type(X)(rows, columns=X.columns)
        return frame.astype(type(X.dtypes.iloc[0])(rows.dtype, 0)) if hasattr(X, "sparse") else frame
    if _is_polars(X):
        return type(X)(rows, schema=X.columns, orient="row")
    if sparse.issparse(X):
        return type(X)(rows)
    return rows.tolist() if isinstance(X, list | tuple) else rows
