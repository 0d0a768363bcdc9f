"""compress with --bytes and --project, beside other models of the same bytes, and built for a microcontroller."""
import pathlib
import subprocess
import warnings
from collections.abc import Iterator

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.neural_network import MLPClassifier

from chosen_size import SETS
from common import print_header, print_row, scratch
from confidence import WITHHELD
from prototypes import fashion
from splits import Public, load, run

BUDGETS = {"mnist": (16, 64), "usps": (8,), "letter": (16,), "fashion": (16,), "banking77": (16,)}
CORTEX = "-std=c99 -Os -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -fstack-usage"
BARE = "--specs=nano.specs -nostartfiles -Wl,--gc-sections,-e,use -lm"
USES = {"The label": "thin_predict(x)", "With probabilities and novelty": "thin_probabilities(x, p) + thin_novelty(x)"}

# Each unit of a peer has a bias and a step, as floats.
UNIT_BYTES = 8


def sets(name: str) -> Iterator[Public]:
    return (Public(name, split.x, split.y, *split.fresh) for split in fashion()) if name == "fashion" else load(name)


def centred(data: Public) -> Public:
    """The peers learn better so, and it costs no bytes, since it can be folded into their biases and steps."""
    centre, spread = data.x.mean(0, dtype=float), np.sqrt(data.x.var(0, dtype=float).mean())
    return data._replace(x=((data.x - centre) / spread).astype(np.float32), test_x=((data.test_x - centre) / spread).astype(np.float32))


def rounded(weights: np.ndarray, bits: int) -> np.ndarray:
    steps = np.abs(weights).max(0) / (2 ** (bits - 1) - 1) + 1e-30
    return np.rint(weights / steps) * steps


def network(data: Public, budget: int) -> float:
    classes = int(data.y.max()) + 1
    units = (budget - UNIT_BYTES * classes) // (data.x.shape[1] + classes + UNIT_BYTES)
    peer = MLPClassifier((units,), max_iter=3_000_000 // len(data.y), random_state=0).fit(data.x, data.y)
    peer.coefs_ = [rounded(layer, 8) for layer in peer.coefs_]
    return 100 * peer.score(data.test_x, data.test_y)


def linear(data: Public, budget: int) -> float:
    peer = LogisticRegression(C=0.1, max_iter=200).fit(data.x, data.y)
    fits = peer.coef_.size + UNIT_BYTES * len(peer.coef_) <= budget
    peer.coef_ = rounded(peer.coef_.T, 8 if fits else 4).T
    return 100 * peer.score(data.test_x, data.test_y)


def budgets() -> dict[tuple[str, int], pathlib.Path]:
    print_header("Data", "Budget", "Bytes", "Prototypes × axes", "Seconds", "Accuracy", "As reported", "Network", "Logistic regression")
    made = {}
    for name, sizes in BUDGETS.items():
        for data in sets(name):
            for size in sizes:
                model, report = data.compress("--bytes", f"{size}k", to=f"{name}-{size}")
                made[name, size] = model
                print_row(name, f"{size}k", f"{report['bytes']:,}", f"{report['kept']} × {report['axes'] or 'no map'}",
                          f"{report['seconds']:.0f}", f"{data.accuracy(model):.2f}", f"{100 * report['accuracy']:.1f}",
                          *(f"{peer(centred(data), 1024 * size):.2f}" for peer in (network, linear)))
    return made


def on_a_cortex(model: pathlib.Path) -> None:
    print_header("MNIST in 16k on a Cortex-M4", "Flash, with the C library's part", "Stack of our functions")
    run("export", model, "-o", scratch("model.h"))
    for name, use in USES.items():
        scratch("use.c").write_text(f'#include "model.h"\nfloat use(const float *x, float *p) {{ return {use}; }}\n')
        command = f"arm-none-eabi-gcc {CORTEX} -c use.c && arm-none-eabi-gcc {CORTEX} use.o {BARE} -o use && arm-none-eabi-size use"
        code, data = subprocess.check_output(command, shell=True, cwd=scratch(""), text=True).splitlines()[1].split()[:2]
        # Nothing recurs, so all frames together bound the stack.
        stack = sum(int(line.split("\t")[1]) for line in scratch("use.su").read_text().splitlines())
        print_row(name, f"{int(code) + int(data):,} bytes", f"{stack} bytes")


def new_classes() -> None:
    print_header("Data", "Axes", "AUC of the novelty", "Known rows refused at 5%", "Accuracy after the update")
    for name, known, size in WITHHELD:
        for data in load(name):
            old, strange = data.y < known, data.test_y >= known
            for options in (), ("--project", 16):
                model = data.compress("--keep", size, "--no-trial", *options, rows=old)[0]
                novelty = data.answers(model).novelty
                print_row(name, options[-1] if options else "no map", f"{roc_auc_score(strange, novelty):.3f}",
                          f"{np.mean(novelty[~strange] > 0.95):.1%}", f"{data.accuracy(data.update(model, ~old)):.1f}")


def with_no_size() -> None:
    print_header("Data", "No map", "`--project auto`", "Prototypes × axes", "Boosted trees")
    rows = []
    for data in load(*SETS):
        plain = data.accuracy(data.compress()[0])
        model, report = data.compress("--project", "auto")
        # A class of one row fails the early stopping, and without a penalty it makes the boosting diverge.
        peer = HistGradientBoostingClassifier(early_stopping=False, l2_regularization=1, random_state=0).fit(data.x, data.y)
        rows.append((plain, mapped := data.accuracy(model), trees := 100 * peer.score(data.test_x, data.test_y)))
        print_row(data.name, f"{plain:.1f}", f"{mapped:.1f}", f"{report['kept']} × {report.get('axes', 'no map')}", f"{trees:.1f}")
    if rows:
        plain, mapped, trees = np.mean(rows, 0)
        print_row("Mean", f"{plain:.2f}", f"{mapped:.2f}", "", f"{trees:.2f}")


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    made = budgets()
    if ("mnist", 16) in made:
        on_a_cortex(made["mnist", 16])
    new_classes()
    with_no_size()
