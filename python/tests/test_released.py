"""Users' programs and pickles rely on the files in released/. Each release adds its own, and none is ever changed."""

import functools
import inspect
import pathlib
import pickle

import pandas as pd
import pytest

import thinning

RELEASED = pathlib.Path(__file__).parent / "released"
SIGNATURES = sorted({line for file in RELEASED.glob("signatures-*.txt") for line in file.read_text().splitlines()})


@pytest.mark.parametrize("line", SIGNATURES, ids=lambda line: line.partition("(")[0])
def test_a_released_call_still_binds_alike(line):
    name, _, rest = line.partition("(")
    then = inspect.signature(eval(f"lambda {rest[:-1]}: None")).parameters
    now = inspect.signature(functools.reduce(getattr, name.split("."), thinning)).parameters
    assert {key: (now[key].kind, now[key].default) for key in then} == {key: (old.kind, old.default) for key, old in then.items()}
    positional = [key for key, old in then.items() if old.kind is not old.KEYWORD_ONLY]
    assert list(now)[:len(positional)] == positional
    assert all(new.default is not new.empty for key, new in now.items() if key not in then)


def test_pickles_of_the_third_release_open_whole():
    """The rows were x from 0 to 39, and "low" below 20."""
    thinned, learned = pickle.loads((RELEASED / "classifiers-0.3.pickle").read_bytes())
    assert list(thinned.predict(pd.DataFrame({"x": [19.4, 19.6]}))) == ["low", "high"]
    assert list(thinned.predict(pd.DataFrame({"x": [None]}, dtype=float))) == ["low"]
    assert (thinned.size_, thinned.get_params()["n_neighbors"], thinned.report_["guarantee"]) == (6, 3, "exact")

    queries = pd.DataFrame({"x": [5.0, 35.0, 1000.0]})
    assert list(learned.predict(queries)) == ["low", "high", "high"]
    assert learned.predict_proba(queries)[0, 1] > 0.9
    assert learned.novelty(queries)[2] > 0.95
    assert (learned.size_, learned.get_params()["scale"]) == (4, "standard")
