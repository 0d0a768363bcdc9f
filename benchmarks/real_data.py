"""Thins public data sets and verifies each result. Takes a directory of CSV files, label last."""
import pathlib
import subprocess
import sys

from common import ROOT, print_header, print_row, scratch, thin

RUNS = [(name, "exact", 1) for name in ("skin", "banknote", "banana", "iris", "haberman", "transfusion", "titanic",
                                        "phoneme", "mammography", "occupancy")]
RUNS += [("banknote", "exact", 3), ("banana", "exact", 3), ("skin", "exact", 3), ("skin", "exact", 5),
         ("skin", "boundary", 5), ("phoneme", "exact", 5), ("banana", "exact", 15)]

if __name__ == "__main__":
    print_header("Data", "Rows×features", "Method", "k", "Kept", "Time", "`thin verify`")
    for name, method, k in RUNS:
        path = pathlib.Path(sys.argv[1], name + ".csv")
        options = ["--method", method, "-k", str(k)]
        report = thin("reduce", path, "-o", scratch("thinned.csv"), *options, runs=1)
        check = subprocess.run([ROOT / "thin", "verify", path, scratch("thinned.csv"), *options], capture_output=True)
        print_row(name, f"{report['rows']:,}×{report['features']}", f"`{method}`", k, f"{report['kept']:,}",
                  f"{report['seconds']:.1f} s", "agrees" if check.returncode == 0 else "DIFFERS")
