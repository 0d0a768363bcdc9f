"""The accuracy of compress on fresh rows, beside k-means, approx and R's class::lvq3."""
import gzip
import pathlib
import subprocess
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from sklearn.cluster import KMeans
from sklearn.neighbors import KNeighborsClassifier

from common import print_header, print_row, public, read_csv, reduce, scratch, thin, write_csv, write_npz
from splits import load

TABLES = ("banana", "phoneme", "pendigits", "satimage", "optdigits", "htru2", "letter")
SHARES = (0.005, 0.01, 0.02, 0.08)
FASHION = pathlib.Path("/usr/share/datasets/fashion-mnist")

# The order that the package's manual gives: a start from k-NN, then OLVQ1, then LVQ3.
LVQ3 = """a <- commandArgs(TRUE); t <- read.csv(a[1]); x <- t[, -ncol(t)]; y <- factor(t$label); set.seed(0)
book <- class::lvq3(x, y, class::olvq1(x, y, class::lvqinit(x, y, as.integer(a[2]))))
write.csv(cbind(book$x, label = as.integer(as.character(book$cl))), a[3], row.names = FALSE)"""

Rows = tuple[np.ndarray, np.ndarray]


class Split(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    fresh: Rows
    metric: str = "euclidean"

    def accuracy(self, rows: Rows) -> float:
        model = KNeighborsClassifier(1, metric=self.metric, algorithm="brute").fit(*rows)
        return 100 * model.score(*self.fresh)


def splits(path: pathlib.Path) -> Iterator[Split]:
    """Holds out rows 1, 6, ... and then rows 3, 8, ..., and standardises by the others."""
    x, y = read_csv(path)
    for offset in (1, 3):
        held = np.arange(len(x)) % 5 == offset
        spread = x[~held].std(0)
        scaled = (x - x[~held].mean(0)) / np.where(spread > 0, spread, 1)
        yield Split(scaled[~held], y[~held], (scaled[held], y[held]))


def banking() -> Iterator[Split]:
    for data in load("banking77"):
        yield Split(data.x.astype(float), data.y, (data.test_x.astype(float), data.test_y), "cosine")


def fashion() -> Iterator[Split]:
    def read(part: str) -> Rows:
        images, labels = (gzip.decompress((FASHION / f"{part}-{kind}-ubyte.gz").read_bytes())
                          for kind in ("images-idx3", "labels-idx1"))
        return (np.frombuffer(images, np.uint8, offset=16).reshape(-1, 784).astype(np.float32),
                np.frombuffer(labels, np.uint8, offset=8))

    if FASHION.exists():
        yield Split(*read("train"), read("t10k"))


def read_prototypes(path: pathlib.Path) -> Rows:
    if path.suffix == ".npz":
        with np.load(path) as arrays:
            return arrays["x"], arrays["y"]
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    return table[:, :-1], table[:, -1].astype(int)


def compress(split: Split, path: pathlib.Path, size: int | None) -> Rows:
    goal = ["--keep", str(size), "--no-trial"] if size else []
    output = scratch(f"small{path.suffix}")
    try:
        thin("compress", path, "--metric", split.metric, "-o", output, *goal, runs=1)
    except subprocess.CalledProcessError as failure:
        if size or failure.returncode != 3:
            raise
        return split.x, split.y  # No size was good enough.
    return read_prototypes(output)


def k_means(split: Split, _: pathlib.Path, size: int) -> Rows:
    labels, counts = np.unique(split.y, return_counts=True)
    shares = np.maximum(1, np.rint(np.sqrt(counts) / np.sqrt(counts).sum() * size).astype(int))
    centres = [KMeans(share, n_init=1, random_state=0).fit(split.x[split.y == label]).cluster_centers_
               for label, share in zip(labels, shares)]
    return np.vstack(centres), np.repeat(labels, shares)


def approx(split: Split, path: pathlib.Path, size: int) -> Rows:
    rows = reduce(path, "--keep", size, "--target", "labels", runs=1)[0]
    return split.x[rows], split.y[rows]


def lvq3(_: Split, path: pathlib.Path, size: int) -> Rows:
    subprocess.run(["Rscript", "-e", LVQ3.replace("\n", "; "), path, str(size), scratch("book.csv")], check=True)
    return read_prototypes(scratch("book.csv"))


METHODS = {"`compress`": compress, "k-means": k_means, "`approx`": approx, "`lvq3`": lvq3}


def given_sizes() -> None:
    names, scores = [], []
    for name, source in public(*TABLES):
        names.append(name)
        runs = []
        for split in splits(source):
            path = write_csv(split.x, split.y)
            runs.append([split.accuracy((split.x, split.y))] + [
                split.accuracy(method(split, path, round(share * len(split.x))))
                for share in SHARES for method in METHODS.values()])
        scores.append(np.mean(runs, 0))
    print_header("Size", "Method", *names, "Mean")
    rows = [("100%", "")] + [(f"{100 * share:g}%", method) for share in SHARES for method in METHODS]
    for row, cells in zip(rows, np.transpose(scores)):
        print_row(*row, *(f"{cell:.1f}" for cell in cells), f"{cells.mean():.2f}")


def wide() -> None:
    print_header("Data", "Rows", "All rows", "Prototypes", "Accuracy", "With no size", "Accuracy")
    for name, sources, size in ("Banking77, cosine", banking(), 231), ("Fashion-MNIST", fashion(), 120):
        for split in sources:
            path = write_npz(split.x, split.y)
            chosen = compress(split, path, None)
            print_row(name, f"{len(split.x):,}×{split.x.shape[1]}", f"{split.accuracy((split.x, split.y)):.1f}", size,
                      f"{split.accuracy(compress(split, path, size)):.1f}", len(chosen[1]), f"{split.accuracy(chosen):.1f}")


def main() -> None:
    given_sizes()
    wide()
