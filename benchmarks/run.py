#!/usr/bin/python3
"""Runs the benchmarks of docs/performance.md and README.md here, each beside its peer. Exits with 1 if any outputs disagree."""
import argparse
import contextlib
import importlib
import io
import pathlib
import re
import sys

import common

PAGES = [common.ROOT / "docs" / "performance.md", common.ROOT / "benchmarks" / "README.md"]
TABLES = re.compile(r"<!-- (\w+) -->\n.*?<!-- end -->", re.S)
ON_PAGE = [name for page in PAGES for name in TABLES.findall(page.read_text())]
OTHERS = ["awkward", "constructions", "hulls"]


def measure(name):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        importlib.import_module(name).main()
    return printed.getvalue().strip()


def write(name, tables):
    section = f"<!-- {name} -->\n\n{tables}\n\n<!-- end -->"
    for page in PAGES:
        page.write_text(TABLES.sub(lambda old: section if old[1] == name else old[0], page.read_text()))


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"default: {' '.join(ON_PAGE)}; there are also {' '.join(OTHERS)}")
parser.add_argument("--data", type=pathlib.Path, action="append", default=[],
                    help="a directory of the public files; those it lacks are skipped")
parser.add_argument("--write", action="store_true", help="put the tables into the pages")
arguments = parser.parse_args()
for name in set(arguments.names) - set(ON_PAGE + OTHERS):
    parser.error(f"there is no benchmark {name}")

common.use_data(arguments.data)
for name in arguments.names or ON_PAGE:
    print(f"\n## {name}\n", flush=True)
    tables = measure(name)
    print(tables, flush=True)
    if arguments.write:
        write(name, tables)
for case in common.DISAGREEMENTS:
    print(f"The outputs disagree on {case}.", file=sys.stderr)
sys.exit(1 if common.DISAGREEMENTS else 0)
