"""Workloads and plumbing shared by the benchmarks."""
import json
import os
import pathlib
import statistics
import subprocess
import tempfile
import time

import numpy as np
from scipy import ndimage

ROOT = pathlib.Path(__file__).resolve().parent.parent
SCRATCH = tempfile.TemporaryDirectory(prefix="thinning-benchmark-")
DATA = [ROOT / "datasets"]
DISAGREEMENTS = []

# The launcher's collector, and the jar's leave to load the vector kernel.
JVM = ["-XX:+UseParallelGC", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]
VECTORS = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"


def use_data(directories):
    DATA[:0] = directories


def public(*names):
    """Yields the name and path of each of these data sets that is at hand."""
    for name in names:
        path = next((path for directory in DATA if (path := directory / f"{name}.csv").exists()), None)
        if path:
            yield name, path
        else:
            print_row(name, "skipped: see --data")


def agreed(same, case):
    """Returns a table's cell, and remembers a disagreement."""
    if not same:
        DISAGREEMENTS.append(case)
    return "yes" if same else "NO"


def in_java(name, *arguments, options=(), vectors=True):
    """Returns what one of the Java benchmarks prints. They need `mvn package`."""
    classes = os.pathsep.join(str(ROOT / path) for path in ("benchmarks/target/classes", "examples/target/lib/*"))
    command = ["java", *JVM, *[VECTORS] * vectors, *options, "-cp", classes, f"dev.thinning.benchmarks.{name}", *map(str, arguments)]
    return subprocess.check_output(command, encoding="utf-8").strip()


def print_java(name, *arguments):
    """Prints the table of one of the Java benchmarks."""
    table = in_java(name, *arguments)
    agreed("| NO |" not in table, name)
    print("\n" + table, flush=True)


def scratch(name):
    return pathlib.Path(SCRATCH.name, name)


def unit_cube(rows, features, seed=1):
    """Uniform points, labelled by whether the squared distance from the centre is below its mean."""
    points = np.random.default_rng(seed).random((rows, features))
    return points, (((points - 0.5) ** 2).sum(1) < features / 12).astype(int)


def write_csv(points, labels=None, number="%.17g"):
    path = scratch("input.csv")
    names = [f"x{i}" for i in range(points.shape[1])] + ([] if labels is None else ["label"])
    table = points if labels is None else np.c_[points, labels]
    np.savetxt(path, table, fmt=number, delimiter=",", header=",".join(names), comments="")
    return path


def write_npz(points, labels):
    np.savez(scratch("input.npz"), x=points, y=labels)
    return scratch("input.npz")


def thin(*arguments, runs=3, heap=None):
    """Runs the command line in a cold JVM each time. Returns its report, with the median time."""
    path = scratch("report.json")
    environment = {**os.environ, "JAVA_OPTS": f"-Xmx{heap}"} if heap else None
    reports = []
    for _ in range(runs):
        command = [ROOT / "thin", *map(str, arguments), "--report", path]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=environment)
        reports.append(json.loads(path.read_text()))
    return {**reports[0], "seconds": statistics.median(report["seconds"] for report in reports)}


def reduce(path, *options, runs=3, heap=None):
    """Returns the kept rows and the seconds that `thin reduce` took to choose them."""
    report = thin("reduce", path, "--rows", scratch("rows.txt"), *options, runs=runs, heap=heap)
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


def read_csv(path):
    """Returns the features, and the last column's labels numbered in sorted order."""
    cells = np.loadtxt(path, delimiter=",", skiprows=1, dtype=str)
    return cells[:, :-1].astype(float), np.unique(cells[:, -1], return_inverse=True)[1]


def warped_digits(rows, side, seed=1):
    """Wide data with real structure: the sample digits, enlarged to side x side and randomly warped."""
    images, labels = read_csv(ROOT / "datasets" / "digits.csv")
    random = np.random.default_rng(seed)
    chosen = random.integers(len(labels), size=rows)
    grid = np.mgrid[-5:5:side * 1j, -5:5:side * 1j].reshape(2, -1)
    points = np.empty((rows, side * side))
    for row, image in enumerate(images[chosen]):
        where = (np.eye(2) + random.normal(0, 0.12, (2, 2))) @ grid + random.normal(3.5, 0.4, (2, 1))
        points[row] = 15 * ndimage.map_coordinates(image.reshape(8, 8), where, order=1)
    return np.rint(points + random.uniform(0, 15, points.shape)), labels[chosen]
