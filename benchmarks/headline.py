"""The README's two results, on the data in datasets/. Needs g++ and libnanoflann-dev."""
import numpy as np
import pandas as pd

import look_ups
import untuned
from common import ROOT, print_header, print_row, read_csv


def same_answers() -> None:
    print_header(*look_ups.COLUMNS)
    look_ups.race("`cities.csv` on the globe", *read_csv(ROOT / "datasets/cities.csv"), on_globe=True)


def same_accuracy() -> None:
    print_header("Data", "1-NN", "Best k", f"`--bytes {untuned.BUDGET}`", "Its bytes", "The training pixels, as bytes")
    x, y = read_csv(ROOT / "datasets/digits.csv")
    runs = []
    for data in untuned.folds("digits", pd.DataFrame(x), y, scaled=False):
        model, report = data.compress("--bytes", untuned.BUDGET)
        runs.append([*untuned.knn_accuracies(data), data.accuracy(model), report["bytes"], data.x.size])
    *accuracies, own, full = np.mean(runs, 0)
    print_row("`digits.csv`", *(f"{mean:.1f}" for mean in accuracies), f"{own:,.0f}", f"{full:,.0f}")


def main() -> None:
    same_answers()
    same_accuracy()
