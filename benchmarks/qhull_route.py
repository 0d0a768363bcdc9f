"""Exact 1-NN thinning beside Qhull's Delaunay triangulation, and its growth with the row count."""
import numpy as np
from scipy.spatial import Delaunay

from common import agreed, print_header, print_row, public, read_csv, reduce, timed, unit_cube, write_csv

WORKLOADS = [(1_000_000, 2), (500_000, 3), (100_000, 4), (12_000, 5)]


def corners_of_mixed_simplices(points, labels):
    simplices = Delaunay(points).simplices
    mixed = (labels[simplices] != labels[simplices[:, :1]]).any(1)
    return np.unique(simplices[mixed])


def compare():
    print_header("Workload", "Kept", "Agree", "Qhull", "`exact`", "Ratio", "`boundary`", "Ratio")
    ratios = [race(f"{rows:,}×{features}", *unit_cube(rows, features), equal) for rows, features in WORKLOADS]
    for name, path in public("skin"):
        ratios.append(race(name, *read_csv(path), nested))
    exact, boundary = np.exp(np.log(ratios).mean(0))
    print_row("Geometric mean", "", "", "", "", f"{exact:.1f}", "", f"{boundary:.1f}")


def equal(points, kept, theirs, walls):
    return np.array_equal(kept, theirs) and np.array_equal(walls, theirs)


def nested(points, *row_sets):
    """On a grid Qhull picks one of many triangulations, whose locations lie between those of our two methods."""
    kept, theirs, walls = ({tuple(point) for point in points[rows]} for rows in row_sets)
    return kept >= theirs >= walls


def race(name, points, labels, same):
    path = write_csv(points, labels)
    theirs, peer = timed(corners_of_mixed_simplices, points, labels)
    kept, exact = reduce(path)
    walls, boundary = reduce(path, "--method", "boundary")
    print_row(name, f"{len(kept):,}", agreed(same(points, kept, theirs, walls), name), f"{peer:.1f} s",
              f"{exact:.2f} s", f"{peer / exact:.1f}", f"{boundary:.2f} s", f"{peer / boundary:.1f}")
    return peer / exact, peer / boundary


def growth():
    print_header("Features", "100,000 rows", "1,000,000 rows", "Ratio")
    for features in (2, 3):
        small, large = (reduce(write_csv(*unit_cube(rows, features)))[1] for rows in (100_000, 1_000_000))
        print_row(features, f"{small:.2f} s", f"{large:.2f} s", f"{large / small:.1f}")


def main():
    compare()
    growth()
