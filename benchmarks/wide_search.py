"""A 5-NN search around every row, beside the matrix product alone in NumPy. Needs libopenblas0-pthread."""
import numpy as np

from common import in_java, print_header, print_row, reduce, timed, warped_digits, write_npz


def products(rows):
    columns = rows.T.copy()
    for block in np.array_split(rows, 10):
        block @ columns


def main():
    points, labels = warped_digits(20_000, 28)
    theirs = min(timed(products, points.astype(np.float32))[1] for _ in range(3))
    path = write_npz(points, labels)
    warm, cold = float(in_java("WarmRun", path, "enn(k=5)")), reduce(path, "--method", "tomek")[1]
    print_header("Workload", "OpenBLAS's product", "Our search", "Ratio", "`tomek`, cold", "Ratio")
    print_row("20,000×784", f"{theirs:.1f} s", f"{warm:.1f} s", f"{theirs / warm:.2f}", f"{cold:.1f} s", f"{theirs / cold:.2f}")
