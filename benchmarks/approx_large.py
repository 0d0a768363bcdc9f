"""Runs approx on a long table and on a wide one, in a 2 GB heap."""
from common import print_header, print_row, thin, unit_cube, warped_digits, write_csv

WORKLOADS = [(lambda: unit_cube(1_000_000, 8), "%.6f"), (lambda: warped_digits(60_000, 28), "%d")]


def main():
    print_header("Workload", "Kept", "5-NN search", "`approx`", "Ratio")
    for make, number in WORKLOADS:
        path = write_csv(*make(), number)
        approx = thin("reduce", path, "--keep", "5%", runs=1, heap="2g")
        search = thin("reduce", path, "--method", "enn", "-k", 5, runs=1, heap="2g")["seconds"]
        print_row(f"{approx['rows']:,}×{approx['features']}", f"{approx['kept']:,}", f"{search:.0f} s",
                  f"{approx['seconds']:.0f} s", f"{approx['seconds'] / search:.1f}")
