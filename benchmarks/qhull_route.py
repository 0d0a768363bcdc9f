"""Exact 1-NN thinning beside Qhull's Delaunay triangulation, and its growth with the row count."""
import numpy as np
from scipy.spatial import Delaunay

from common import print_header, print_row, reduce, timed, unit_cube, write_csv

WORKLOADS = [(1_000_000, 2), (500_000, 3), (100_000, 4), (12_000, 5)]


def corners_of_mixed_simplices(points, labels):
    simplices = Delaunay(points).simplices
    mixed = (labels[simplices] != labels[simplices[:, :1]]).any(1)
    return np.unique(simplices[mixed])


def compare():
    print_header("Workload", "Kept", "Rows that differ", "Qhull", "`exact`", "Ratio", "`boundary`", "Ratio")
    for rows, features in WORKLOADS:
        points, labels = unit_cube(rows, features)
        path = write_csv(points, labels)
        theirs, peer = timed(corners_of_mixed_simplices, points, labels)
        kept, exact = reduce(path)
        walls, boundary = reduce(path, "--method", "boundary")
        differing = len(np.union1d(np.setxor1d(kept, theirs), np.setxor1d(walls, theirs)))
        print_row(f"{rows:,}×{features}", f"{len(kept):,}", differing, f"{peer:.1f} s",
                  f"{exact:.2f} s", f"{peer / exact:.1f}", f"{boundary:.2f} s", f"{peer / boundary:.1f}")


def growth():
    print_header("Features", "100,000 rows", "1,000,000 rows", "Ratio")
    for features in (2, 3):
        small, large = (reduce(write_csv(*unit_cube(rows, features)))[1] for rows in (100_000, 1_000_000))
        print_row(features, f"{small:.2f} s", f"{large:.2f} s", f"{large / small:.1f}")


if __name__ == "__main__":
    compare()
    growth()
