"""One prediction at a time beside nanoflann, and wide prototypes beside faiss. Needs g++, libnanoflann-dev and python3-faiss."""
import subprocess

import numpy as np

from common import ROOT, agreed, in_java, print_header, print_row, public, read_csv, scratch, timed, unit_cube, write_npz

QUERIES = 200_000
WIDE_QUERIES = 20_000
NOISE = 0.01
COLUMNS = ("Data", "Agree", "nanoflann, k = 1", "Ours", "Ratio", "Set-up", "nanoflann, k = 5", "Ours", "Ratio", "Set-up")


def model_of(points, labels, *options):
    path = scratch("model.safetensors")
    subprocess.run([ROOT / "thin", "reduce", write_npz(points, labels), *options, "--model", path], check=True, stdout=subprocess.DEVNULL)
    return path


def ours(model, way, **java):
    """Returns the labels, the seconds from loading to the last of 200 answers, and the nanoseconds for a query."""
    first, each = map(float, in_java("LookUps", model, scratch("queries"), scratch("ours"), way, **java).split())
    return np.fromfile(scratch("ours"), np.int32), first / 1e9, each


def nanoflann(points, labels, k, on_globe):
    flags = f"-O3 -march=native -std=c++17 -DFEATURES={points.shape[1]} -DK={k} {'-DGLOBE' * on_globe}"
    subprocess.run(["g++", ROOT / "benchmarks/look_ups.cpp", "-o", scratch("peer"), *flags.split()], check=True)
    points.tofile(scratch("rows"))
    labels.astype(np.int32).tofile(scratch("labels"))
    each = float(subprocess.check_output([*map(scratch, ("peer", "rows", "labels", "queries", "theirs"))]))
    return np.fromfile(scratch("theirs"), np.int32), each


def near(points, count):
    random = np.random.default_rng(1)
    return points[random.integers(len(points), size=count)] + NOISE * points.std(0) * random.normal(size=(count, points.shape[1]))


def is_tied(points, query, k):
    """Copies of a row tie, and nanoflann may take any of them."""
    return np.ptp(np.sort(((points - query) ** 2).sum(1))[k - 1:k + 1]) == 0


def race(name, points, labels, on_globe=False):
    queries = near(points, QUERIES)
    queries.tofile(scratch("queries"))
    cells, ratios, same = [], [], True
    for k in (1, 5):
        theirs, slow = nanoflann(points, labels, k, on_globe)
        own, first, fast = ours(model_of(points, labels, "-k", str(k), *["--metric", "haversine"] * on_globe), "single")
        same &= all(is_tied(points, query, k) for query in queries[own != theirs])
        cells += [f"{slow:,.0f} ns", f"{fast:.0f} ns", f"{slow / fast:.1f}", f"{first:.1f} s"]
        ratios.append(slow / fast)
    print_row(name, agreed(same, name), *cells)
    return ratios


def first_answers(points, labels):
    near(points, 1).tofile(scratch("queries"))
    print_header("The cities on the globe", "Load and answer once", "The whole JVM")
    for name, options in (("Kept rows", []), ("All rows", ["--method", "random", "--keep", "100%"])):
        model = model_of(points, labels, "--metric", "haversine", *options)
        runs = [timed(in_java, "LookUps", model, scratch("queries"), scratch("ours"), "once") for _ in range(5)]
        inside, whole = np.median([(float(nanos) / 1e9, seconds) for nanos, seconds in runs], axis=0)
        print_row(name, f"{inside:.2f} s", f"{whole:.2f} s")


def wide(rows, features):
    import faiss  # Here, so that the headline's benchmark needs none.

    points = np.random.default_rng(1).normal(size=(rows, features)).astype(np.float32)
    queries = points[np.arange(WIDE_QUERIES) % rows] + np.random.default_rng(2).normal(size=(WIDE_QUERIES, features)).astype(np.float32)
    queries.astype(float).tofile(scratch("queries"))
    labels = np.arange(rows) % 77
    model = model_of(points, labels, "--method", "random", "--keep", "100%")
    index = faiss.IndexFlatL2(features)
    index.add(points)
    (_, nearest), seconds = min((timed(index.search, queries, 1) for _ in range(10)), key=lambda run: run[1])
    theirs = 1e9 * seconds / len(queries)
    runs = [ours(model, "batch"), ours(model, "loop"), ours(model, "single"), ours(model, "single", vectors=False)]
    batch, loop, single, plain = (run[2] for run in runs)
    same = all((run[0] == labels[nearest[:, 0]]).all() for run in runs)
    print_row(f"{rows:,}×{features}", agreed(same, "wide rows"), f"{theirs / 1000:.2f} µs", f"{batch / 1000:.2f} µs",
              f"{theirs / batch:.2f}", f"{loop / 1000:.0f} µs", f"{single / 1000:.1f} µs", f"{loop / single:.1f}", f"{loop / plain:.1f}")


def main():
    print_header(*COLUMNS)
    ratios = [race(name, *read_csv(path)) for name, path in public("cities", "skin", "banana")]
    one, five = np.exp(np.log([*ratios, race("200,000×3", *unit_cube(200_000, 3))]).mean(0))
    print_row("Geometric mean", "", "", "", f"{one:.1f}", "", "", "", f"{five:.1f}", "")
    for name, path in public("lidar-autzen"):
        race(name, *read_csv(path))
    for _, path in public("cities"):
        race("cities on the globe", *read_csv(path), on_globe=True)
        first_answers(*read_csv(path))
    print_header("Prototypes", "Agree", "faiss, in a batch", "Ours", "Ratio", "A plain loop, singly", "Ours", "Ratio", "Without vectors")
    wide(231, 384)
    wide(2000, 64)
