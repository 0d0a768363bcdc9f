"""Many queries through `thin predict` in a small heap, beside pandas and SciPy on all rows."""
import filecmp
import os
import subprocess

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from common import ROOT, agreed, print_header, print_row, scratch, timed

CITIES = ROOT / "datasets/cities.csv"
QUERIES = 10_000_000


def vectors(places):
    north, east = np.radians(places["lat"]), np.radians(places["lon"])
    return np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]


def ours(model, queries, labels):
    subprocess.run([ROOT / "thin", "predict", model, queries, "-o", labels], check=True, env={**os.environ, "JAVA_OPTS": "-Xmx200m"})


def peer(queries, labels):
    cities = pd.read_csv(CITIES, keep_default_na=False).drop_duplicates(["lat", "lon"])
    nearest = cKDTree(vectors(cities)).query(vectors(pd.read_csv(queries)), workers=-1)[1]
    # We quote Namibia's code, so that it is no missing value.
    labels.write_text("\n".join(cities["country"].replace("NA", '"NA"').to_numpy()[nearest]) + "\n")


def main():
    model, queries = scratch("cities.safetensors"), scratch("places.csv")
    subprocess.run([ROOT / "thin", "reduce", CITIES, "--metric", "haversine", "--model", model], check=True, stdout=subprocess.DEVNULL)
    random = np.random.default_rng(1)
    places = np.c_[np.degrees(np.arcsin(random.uniform(-1, 1, QUERIES))), random.uniform(-180, 180, QUERIES)]
    np.savetxt(queries, places, "%.5f", ",", header="lat,lon", comments="")
    own, other = timed(ours, model, queries, scratch("ours.csv"))[1], timed(peer, queries, scratch("peer.csv"))[1]
    same = filecmp.cmp(scratch("ours.csv"), scratch("peer.csv"), shallow=False)
    print_header("Model", "Agree", "pandas and SciPy", "`thin predict`", "Ratio")
    print_row(f"{model.stat().st_size / 1000:.0f} kB", agreed(same, "the places"), f"{other:.1f} s", f"{own:.1f} s", f"{other / own:.1f}")
