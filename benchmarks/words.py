"""Prototypes of sparse TF-IDF rows in a small heap, beside a linear SVM and 1-NN."""
import statistics
import sys

import numpy as np
from sklearn.datasets import load_svmlight_files
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import LinearSVC

import common
from common import ROOT, print_header, print_row, scratch, thin, timed

sys.path.insert(0, str(ROOT / "python"))
import thinning  # noqa: E402

SEEDS = range(5)


def main():
    print_header("R8", "Rows", "Accuracy", "Over five seeds", "Time")
    folder = next((directory for directory in common.DATA if (directory / "r8-train.libsvm.gz").exists()), None)
    if not folder:
        return print_row("skipped: see --data")
    x, y, test_x, test_y = load_svmlight_files([str(folder / f"r8-{part}.libsvm.gz") for part in ("train", "test")])
    x.indices, x.indptr = x.indices.astype(np.int32), x.indptr.astype(np.int32)
    model = scratch("r8.safetensors")
    for options in ([], ["--keep", "8"], ["--metric", "cosine"], ["--metric", "cosine", "--keep", "8"]):
        reports, scores = [], []
        for seed in SEEDS:
            reports.append(thin("compress", folder / "r8-train.libsvm.gz", *options, "--seed", seed, "--model", model, runs=1, heap="256m"))
            scores.append(100 * thinning.load(model).score(test_x, test_y))
        name, seconds = " ".join(["compress", *options]), statistics.median(report["seconds"] for report in reports)
        print_row(f"`{name}`", reports[0]["kept"], f"{scores[0]:.1f}", f"{min(scores):.1f} to {max(scores):.1f}", f"{seconds:.1f} s")
    for name, peer, rows in (("scikit-learn's linear SVM", LinearSVC(), ""), ("1-NN", KNeighborsClassifier(1), f"{len(y):,}")):
        seconds = timed(peer.fit, x, y)[1]
        print_row(name, rows, f"{100 * peer.score(test_x, test_y):.1f}", "", f"{seconds:.1f} s")
