"""Ranks rows by their true distance from a query, where rounding leaves a doubt. It is slow, so it is seldom asked."""

from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

_PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899")
_DIGITS = 80

Values = NDArray[np.float64]


def _dot(a: Values, b: Values) -> Fraction:
    both = (a != 0) & (b != 0)
    return sum((Fraction(x) * Fraction(y) for x, y in zip(a[both].tolist(), b[both].tolist(), strict=True)), Fraction(0))


def _squares(row: Values, query: Values) -> Fraction:
    return _dot(row, row) - 2 * _dot(row, query)


def _magnitudes(row: Values, query: Values) -> Fraction:
    sides = np.where(row > query, 1.0, -1.0)
    return _dot(sides, row) - _dot(sides, query)


def _angle(row: Values, query: Values) -> Fraction:
    along = _dot(row, query)
    return -along * abs(along) / _dot(row, row)


def _sine(degrees: Decimal) -> Decimal:
    angle = degrees % 360 * _PI / 180
    term = total = angle
    for power in range(3, 160, 2):
        term *= -angle * angle / (power * (power - 1))
        total += term
    return total


def _arc(row: Values, query: Values) -> Decimal:
    with localcontext() as context:
        context.prec = _DIGITS
        lat, lon, query_lat, query_lon = map(Decimal, (*row.tolist(), *query.tolist()))
        across = _sine(90 - lat) * _sine(90 - query_lat) * _sine((lon - query_lon) / 2) ** 2
        return round(_sine((lat - query_lat) / 2) ** 2 + across, _DIGITS - 10)


_MEASURES: dict[str, Callable[[Values, Values], Any]] = {
    "euclidean": _squares,
    "manhattan": _magnitudes,
    "cosine": _angle,
    "haversine": _arc,
}


def order(metric: str, rows: Values, numbers: NDArray[np.intp], query: Values) -> list[int]:
    """Returns the places of some rows, nearest first. A tie goes to the lower number."""
    if metric in ("euclidean", "manhattan"):
        differing = (rows != rows[0]).any(axis=0)
        rows, query = rows[:, differing], query[differing]
    return sorted(range(len(rows)), key=lambda place: (_MEASURES[metric](rows[place], query), numbers[place]))
