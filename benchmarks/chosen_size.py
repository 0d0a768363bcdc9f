"""What compress does with no size given: its accuracy, its cost, and how much the seed matters."""
import statistics
import subprocess

import numpy as np
from sklearn.neighbors import KNeighborsClassifier

from common import print_header, print_row, public, read_csv
from splits import Public, load

SETS = ("adult", "splice", "vehicle", "satimage", "phoneme", "htru2", "segment", "nursery", "hypothyroid")
SMALL = ("pendigits", "optdigits", "satimage", "banana", "phoneme")


def knn(data: Public, k: int) -> float:
    return 100 * KNeighborsClassifier(k).fit(data.x, data.y).score(data.test_x, data.test_y)


def accuracy_and_cost() -> None:
    print_header("Data", "1-NN", "Best k", "Prototypes", "Share", "Accuracy", "Seconds", "Times one learning")
    rows = []
    for data in load(*SETS):
        model, report = data.compress()
        once = data.compress("--keep", report["kept"], "--no-trial", to="once")[1]["seconds"]
        rows.append((knn(data, 1), knn(data, report["bestK"]), data.accuracy(model), report["kept"] / report["rows"]))
        one, best, own, share = rows[-1]
        print_row(data.name, f"{one:.1f}", f"{best:.1f}", report["kept"], f"{share:.2%}", f"{own:.1f}",
                  f"{report['seconds']:.1f}", f"{report['seconds'] / once:.1f}")
    if rows:
        one, best, own, _ = np.mean(rows, 0)
        print_row("Mean, or median share", f"{one:.2f}", f"{best:.2f}", "", f"{np.median(rows, 0)[3]:.2%}", f"{own:.2f}", "", "")


def seeds() -> None:
    print_header("500 rows of", "Sizes from five seeds", "Points lost to 1-NN, as reported", "On fresh rows")
    for name, path in public(*SMALL):
        x, y = read_csv(path)
        train, test = np.split(np.random.default_rng(0).permutation(len(y)), [500])
        x = (x - x.mean(0)) / np.where(x.std(0) > 0, x.std(0), 1)
        data = Public(name, x[train], y[train], x[test], y[test])
        sizes, reported, fresh = [], [], []
        for seed in range(5):
            try:
                model, report = data.compress("--seed", seed)
            except subprocess.CalledProcessError as failure:
                if failure.returncode != 3:
                    raise
                sizes.append("none")
                continue
            sizes.append(str(report["kept"]))
            reported.append(100 * report["loss"])
            fresh.append(knn(data, 1) - data.accuracy(model))
        print_row(name, ", ".join(sizes), *(f"{statistics.mean(losses):.1f}" if losses else "" for losses in (reported, fresh)))


def main() -> None:
    accuracy_and_cost()
    seeds()
