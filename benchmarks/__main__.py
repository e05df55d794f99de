"""`python -m benchmarks [NAME ...]` prints each figure beside its target, as Markdown."""

import argparse
import importlib
import sys
from pathlib import Path

NAMES = sorted(
    path.stem for path in Path(__file__).parent.glob("[a-z]*.py") if path.stem != "measure"
)

parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}")
names = parser.parse_args().names or NAMES
if unknown := set(names) - set(NAMES):
    parser.error(f"there is no benchmark {unknown.pop()}")

missed = False
for name in names:
    print(f"### {name.capitalize()}\n\n| work | measured | target | note |\n|---|---|---|---|")
    for row in importlib.import_module(f"benchmarks.{name}").rows():
        print(row, flush=True)
        missed |= row.missed
    print()
sys.exit(int(missed))
