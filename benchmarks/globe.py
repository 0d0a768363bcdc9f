"""Exact thinning of the cities: beside the plane and Qhull's hull, and checked in scikit-learn's ball tree."""
import numpy as np
from scipy.spatial import ConvexHull
from sklearn.neighbors import BallTree

from common import agreed, print_header, print_row, public, read_csv, reduce, timed, write_npz

QUERIES = 1_000_000
TIE = 1e-12
SIDES = {"1 m": 1e-5, "5 m": 4.5e-5, "50 m": 4.5e-4, "500 m": 4.5e-3, "50 km": 0.45, "5,000 km": 45, "20,000 km": 180}


def corners_of_mixed_facets(places, labels):
    north, east = places.T
    vectors = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    facets = ConvexHull(vectors).simplices
    return np.unique(facets[(labels[facets] != labels[facets[:, :1]]).any(1)])


def queries(places):
    """Half lie anywhere on the globe, and half within some ten kilometres of a city."""
    random = np.random.default_rng(1)
    half = QUERIES // 2
    anywhere = np.c_[np.arcsin(random.uniform(-1, 1, half)), random.uniform(-np.pi, np.pi, half)]
    return np.r_[anywhere, places[random.integers(len(places), size=half)] + random.normal(0, 0.002, (half, 2))]


def neighbours(places, labels, asked, k):
    """Returns the k nearest labels of each query, and whether the next row ties with the last of them."""
    distances, rows = BallTree(places, metric="haversine").query(asked, k + 1)
    return np.sort(labels[rows[:, :k]]), distances[:, k] - distances[:, k - 1] < TIE


def town(side):
    """Returns 100,000 places in a square of so many degrees, in a dozen districts with wavy borders."""
    north, east = np.random.default_rng(1).random((2, 100_000))
    labels = 4 * np.floor(3 * north + 0.2 * np.sin(20 * east)) + np.floor(3 * east + 0.2 * np.sin(17 * north))
    return np.c_[48 * (side < 60) + (north - 0.5) * side, 11 + (east - 0.5) * side], labels.astype(int)


def every_scale():
    print_header("100,000 places across", "Globe", "Plane", "Ratio")
    for name, side in SIDES.items():
        path = write_npz(*town(side))
        globe, plane = reduce(path, "--metric", "haversine")[1], reduce(path)[1]
        print_row(name, f"{globe:.2f} s", f"{plane:.2f} s", f"{globe / plane:.1f}")


def main():
    for name, path in public("cities"):
        degrees, labels = read_csv(path)
        places = np.radians(degrees)
        asked = queries(places)
        print_header("k", "Kept", "Changed answers", "Tied queries", "Agree", "Globe", "Plane", "Ratio")
        for k in (1, 5):
            kept, globe = reduce(path, "-k", k, "--na", "", "--metric", "haversine")
            plane = reduce(path, "-k", k, "--na", "")[1]
            before, tied = neighbours(places, labels, asked, k)
            changed = (before != neighbours(places[kept], labels[kept], asked, k)[0]).any(1)
            print_row(k, f"{len(kept):,}", changed.sum(), tied.sum(), agreed(not (changed & ~tied).any(), name),
                      f"{globe:.2f} s", f"{plane:.2f} s", f"{globe / plane:.2f}")
        corners, seconds = timed(corners_of_mixed_facets, places, labels)
        print(f"\nQhull's hull keeps {len(corners):,} of {len(labels):,} rows for k = 1, in {seconds:.2f} s.")
    every_scale()
