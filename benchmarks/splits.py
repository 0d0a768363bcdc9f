"""Public sets that have test rows of their own, and models of them from the command line."""
import pathlib
import subprocess
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

import common
from common import print_row, scratch, thin, write_npz


class Answers(NamedTuple):
    labels: np.ndarray
    classes: np.ndarray
    probabilities: np.ndarray
    novelty: np.ndarray


class Public(NamedTuple):
    name: str
    x: np.ndarray
    y: np.ndarray
    test_x: np.ndarray
    test_y: np.ndarray

    def compress(self, *options: object, rows: Any = slice(None), to: str = "model") -> tuple[pathlib.Path, dict[str, Any]]:
        model = scratch(f"{to}.safetensors")
        metric = "cosine" if self.name == "banking77" else "euclidean"
        return model, thin("compress", write_npz(self.x[rows], self.y[rows]), "--metric", metric, "--model", model, *options, runs=1)

    def update(self, model: pathlib.Path, rows: np.ndarray) -> pathlib.Path:
        updated = model.with_stem(model.stem + "+")
        run("update", model, write_npz(self.x[rows], self.y[rows]), "--model", updated)
        return updated

    def answers(self, model: pathlib.Path) -> Answers:
        header, *lines = run("predict", model, write_npz(self.test_x, self.test_y), "--probabilities").splitlines()
        table = np.loadtxt(lines, delimiter=",")
        return Answers(table[:, 0], np.array([float(name[2:-1]) for name in header.split(",")[1:-1]]), table[:, 1:-1], table[:, -1])

    def accuracy(self, model: pathlib.Path) -> float:
        return 100 * float(np.mean(self.answers(model).labels == self.test_y))


def run(*arguments: object) -> str:
    return subprocess.run([common.ROOT / "thin", *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def load(*names: str) -> Iterator[Public]:
    """Yields those of the sets that are at hand, as NAME-train.npz and NAME-test.npz."""
    for name in names:
        directory = next((directory for directory in common.DATA if (directory / f"{name}-train.npz").exists()), None)
        if directory:
            train, test = (np.load(directory / f"{name}-{part}.npz") for part in ("train", "test"))
            classes = np.unique(np.r_[train["y"], test["y"]])
            yield Public(name, train["x"], np.searchsorted(classes, train["y"]), test["x"], np.searchsorted(classes, test["y"]))
        else:
            print_row(name, "skipped: see --data")
