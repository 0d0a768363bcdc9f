"""Data that is full of ties beside the same data jittered, and how often it needs exact arithmetic."""
import numpy as np

from common import in_java, print_header, print_row, public, read_csv, reduce, write_csv

JITTER = 1e-4  # Of each column's standard deviation.


def workloads():
    for name, path in public("skin", "occupancy", "mammography"):
        yield name, *read_csv(path)
    for side, features in (1000, 2), (80, 3), (16, 4):
        points = np.indices([side] * features).reshape(features, -1).T
        yield f"grid of {side}^{features}", points, ((points / (side - 1) - 0.5) ** 2).sum(1) < features / 12


def measure(points, labels):
    path = write_csv(points, labels)
    kept, seconds = reduce(path)
    return len(kept), seconds, in_java("ExactShare", path)


def main():
    print_header("Data", "Kept", "Time", "Decided in integers", "Jittered: kept", "Time", "Decided in integers", "Ratio")
    for name, points, labels in workloads():
        noise = np.random.default_rng(1).normal(size=points.shape) * points.std(0) * JITTER
        both = measure(points, labels), measure(points + noise, labels)
        cells = [cell for kept, seconds, share in both for cell in (f"{kept:,}", f"{seconds:.2f} s", share)]
        print_row(name, *cells, f"{both[0][1] / both[1][1]:.2f}")
