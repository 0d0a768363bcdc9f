"""Workloads and plumbing shared by the benchmarks."""
import json
import pathlib
import statistics
import subprocess
import tempfile
import time

import numpy as np

ROOT = pathlib.Path(__file__).resolve().parent.parent
SCRATCH = tempfile.TemporaryDirectory(prefix="thinning-benchmark-")


def scratch(name):
    return pathlib.Path(SCRATCH.name, name)


def unit_cube(rows, features, seed=1):
    """Uniform points, labelled by whether the squared distance from the centre is below its mean."""
    points = np.random.default_rng(seed).random((rows, features))
    return points, (((points - 0.5) ** 2).sum(1) < features / 12).astype(int)


def write_csv(points, labels=None):
    path = scratch("input.csv")
    names = [f"x{i}" for i in range(points.shape[1])] + ([] if labels is None else ["label"])
    table = points if labels is None else np.c_[points, labels]
    np.savetxt(path, table, fmt="%.17g", delimiter=",", header=",".join(names), comments="")
    return path


def thin(*arguments, runs=3):
    """Runs the command line in a cold JVM each time. Returns its report, with the median time."""
    path = scratch("report.json")
    reports = []
    for _ in range(runs):
        command = [ROOT / "thin", *map(str, arguments), "--report", path]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        reports.append(json.loads(path.read_text()))
    return {**reports[0], "seconds": statistics.median(report["seconds"] for report in reports)}


def reduce(path, *options, runs=3):
    """Returns the kept rows and the seconds that `thin reduce` took to choose them."""
    report = thin("reduce", path, "--rows", scratch("rows.txt"), *options, runs=runs)
    return np.loadtxt(scratch("rows.txt"), dtype=int, ndmin=1), report["seconds"]


def timed(function, *arguments):
    start = time.perf_counter()
    result = function(*arguments)
    return result, time.perf_counter() - start


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*names):
    print()
    print_row(*names)
    print_row(*["---"] * len(names))
