#!/usr/bin/env python3
"""Turn Cython sources into C, for meson.build: translate.py FOLDER SOURCE... -- COMMAND...

Starting Cython takes longer than translating a module does, so each core starts it only once.
A C file that comes out the same is left alone, so that it is not compiled again.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

split = sys.argv.index("--")
folder, sources, cython = Path(sys.argv[1]), sys.argv[2:split], sys.argv[split + 1 :]
cores = min(os.cpu_count() or 1, len(sources) // 3 + 1)

with tempfile.TemporaryDirectory() as scratch:
    runs = [subprocess.Popen([*cython, "-o", scratch, *sources[i::cores]]) for i in range(cores)]
    if {run.wait() for run in runs} != {0}:
        sys.exit(1)
    for new in Path(scratch).glob("*.c"):
        old, code = folder / new.name, new.read_bytes()
        if not old.exists() or old.read_bytes() != code:
            old.write_bytes(code)
