"""Builds hulls of points on and in spheres, beside Qhull."""
import numpy as np
from scipy.spatial import ConvexHull

from common import agreed, print_header, print_row, thin, timed, write_csv

COUNTED = [(2000, 3), (1000, 4), (500, 5), (150, 6), (80, 7), (50, 8)]
TIMED = [(20_000, 5), (200, 8)]


def sphere(rows, features, solid=False):
    random = np.random.default_rng(features)
    points = random.normal(size=(rows, features))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return points * random.random((rows, 1)) ** (1 / features) if solid else points


def agrees(report, hull):
    return (report["facets"], report["vertices"]) == (len(hull.simplices), len(hull.vertices))


def main():
    print_header("Workload", "Facets", "Batch and online agree with Qhull")
    for rows, features in COUNTED:
        for solid in False, True:
            points = sphere(rows, features, solid)
            hull, path = ConvexHull(points), write_csv(points)
            same = all(agrees(thin("hull", path, *mode, runs=1), hull) for mode in ([], ["--online"]))
            print_row(f"{rows:,}×{features}, {'in' if solid else 'on'}", f"{len(hull.simplices):,}", agreed(same, "a hull"))
    print_header("Workload", "Facets", "Agree", "Qhull", "Batch", "Ratio", "Online")
    for rows, features in TIMED:
        points = sphere(rows, features)
        (hull, theirs), path = timed(ConvexHull, points), write_csv(points)
        batch, online = thin("hull", path), thin("hull", path, "--online", runs=1)
        print_row(f"{rows:,}×{features}", f"{batch['facets']:,}", agreed(agrees(batch, hull) and agrees(online, hull), "a hull"),
                  f"{theirs:.1f} s", f"{batch['seconds']:.1f} s", f"{theirs / batch['seconds']:.1f}",
                  f"{online['seconds']:.1f} s")
