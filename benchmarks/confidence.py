"""Probabilities, novelty and updates, beside logistic regression, the nearest of all rows, and learning anew."""
import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss, roc_auc_score
from sklearn.neighbors import NearestNeighbors

from common import print_header, print_row
from splits import load

BINS = 15

# The classes that are known at first, and their prototypes.
WITHHELD = ("banking77", 60, 180), ("usps", 7, 140), ("letter", 19, 228)


def calibration_error(sure: np.ndarray, right: np.ndarray) -> float:
    return float(np.abs(np.bincount(np.minimum(BINS - 1, sure * BINS).astype(int), sure - right)).sum() / len(sure))


def probabilities() -> None:
    print_header("Data", "Prototypes", "Log loss", "As reported", "Logistic regression", "Calibration error", "AUC", "Refused at 5%")
    for name, size in ("adult", 30), ("letter", 320), ("banking77", 231):
        for data in load(name):
            model, report = data.compress("--keep", size, "--no-trial")
            labels, classes, shares, novelty = data.answers(model)
            # Unit vectors have small values, which the usual penalty would smother.
            peer = LogisticRegression(C=100 if name == "banking77" else 1, max_iter=500).fit(data.x.astype(float), data.y)
            print_row(name, size, f"{log_loss(data.test_y, shares):.3f}", f"{report['logLoss']:.3f}",
                      f"{log_loss(data.test_y, peer.predict_proba(data.test_x)):.3f}",
                      f"{calibration_error(shares.max(1), labels == data.test_y):.3f}",
                      f"{roc_auc_score(data.test_y, shares[:, 1]):.3f}" if len(classes) == 2 else "", f"{np.mean(novelty > 0.95):.1%}")


def new_classes() -> None:
    print_header("Data", "Withheld", "AUC of the novelty", "Of the nearest row", "Known rows refused at 5%",
                 "Accuracy anew", "Added at once", "One at a time")
    for name, known, size in WITHHELD:
        for data in load(name):
            old, strange, classes = data.y < known, data.test_y >= known, data.y.max() + 1
            model = data.compress("--keep", size, "--no-trial", rows=old)[0]
            novelty = data.answers(model).novelty
            nearest = NearestNeighbors(n_neighbors=1).fit(data.x[old].astype(float)).kneighbors(data.test_x.astype(float))[0]
            at_once = data.accuracy(data.update(model, ~old))
            for label in range(known, classes):
                model = data.update(model, data.y == label)
            anew = data.compress("--keep", size * classes // known, "--no-trial", to="anew")[0]
            print_row(name, f"{classes - known} of {classes}", f"{roc_auc_score(strange, novelty):.3f}",
                      f"{roc_auc_score(strange, nearest):.3f}", f"{np.mean(novelty[~strange] > 0.95):.1%}",
                      f"{data.accuracy(anew):.1f}", f"{at_once:.1f}", f"{data.accuracy(model):.1f}")


def new_rows() -> None:
    print_header("100 more rows, with 320 prototypes", "Answers that an update changes", "That learning anew changes")
    for data in load("letter"):
        new = np.arange(len(data.y)) >= len(data.y) - 100
        model = data.compress("--keep", 320, "--no-trial", rows=~new)[0]
        others = data.update(model, new), data.compress("--keep", 320, "--no-trial", to="anew")[0]
        print_row(data.name, *(f"{np.mean(data.answers(other).labels != data.answers(model).labels):.2%}" for other in others))


def main() -> None:
    probabilities()
    new_classes()
    new_rows()
