"""Times the three constructions of a planar order-k diagram, each on one thread."""
from common import agreed, print_header, print_row, thin, unit_cube, write_csv

NAMES = ["facets", "lifted", "sampled"]
RUNS = [(500, k) for k in (1, 3, 10, 30, 100)] + [(20_000, 1), (20_000, 5)]


def main():
    print_header("Rows", "k", "Facets", "Agree", *(f"`{name}`" for name in NAMES))
    for rows, k in RUNS:
        path = write_csv(unit_cube(rows, 2)[0])
        reports = [thin("voronoi", path, "-k", k, "--threads", 1, "--construction", name, runs=1) for name in NAMES]
        same = len({(report["cells"], report["facets"]) for report in reports}) == 1
        print_row(f"{rows:,}", k, f"{reports[0]['facets']:,}", agreed(same, "a construction"), *(f"{r['seconds']:.1f} s" for r in reports))
