"""The time to read a workbook in a 400 MB heap, at two sizes, beside the calamine library."""
import statistics

import numpy as np
import openpyxl
import python_calamine

from common import agreed, in_java, print_header, print_row, scratch, timed

FEATURES, RUNS = 10, 3


def write(rows, far_cells):
    """Styled cells with no value may stand in the last column that Excel has."""
    path = scratch("table.xlsx")
    book = openpyxl.Workbook()
    for row, values in enumerate(np.random.default_rng(1).random((rows, FEATURES)).round(6).tolist()):
        book.active.append([*values, f"class {row % 20}"])
    for row in range(rows if far_cells else 0):
        book.active.cell(row + 1, 16_384).number_format = "0.0"
    book.save(path)
    return path


def by_calamine(path):
    return len(python_calamine.CalamineWorkbook.from_path(str(path)).get_sheet_by_index(0).to_python())


def main() -> None:
    print_header("Sheet", "Agree", "calamine", "Ours", "Our time, as a multiple")
    for rows, far_cells in (50_000, False), (200_000, False), (200_000, True):
        path = write(rows, far_cells)
        peers = [timed(by_calamine, path) for _ in range(RUNS)]
        runs = [in_java("ReadOnce", str(path), options=["-Xmx400m"]).split() for _ in range(RUNS)]
        peer = statistics.median(seconds for _, seconds in peers)
        ours = statistics.median(float(seconds) for _, seconds in runs)
        print_row(f"{rows:,}×{FEATURES}" + ", and empty cells in column XFD" * far_cells,
                  agreed(int(runs[0][0]) == peers[0][0], "the rows of the workbook"),
                  f"{peer:.2f} s", f"{ours:.2f} s", f"{ours / peer:.1f}")
