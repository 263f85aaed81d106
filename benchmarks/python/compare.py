#!/usr/bin/env python3
"""Times the Python example beside this interpreter's `ast.parse`: `compare.py PATH/TO/trees [FOLDER]`."""

from __future__ import annotations

import ast
import gc
import subprocess
import sys
import time
from pathlib import Path

ROUNDS = 5


def main(program: str, folder: str = "/usr/lib/python3.11") -> None:
    paths = sorted(path for path in Path(folder).rglob("*.py") if path.is_file())
    sources = [path.read_bytes() for path in paths]
    gc.disable()  # Collecting cycles is no part of parsing.
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(float(subprocess.check_output([program, *map(str, paths)])))
        before = time.process_time()
        for source in sources:
            ast.parse(source)
        theirs.append(time.process_time() - before)
    megabytes = sum(map(len, sources)) / 1e6
    print(f"{len(paths)} files, {megabytes:.1f} MB; the best of {ROUNDS} rounds in turn")
    print(f"lrk {megabytes / min(ours):.0f} MB/s, ast.parse {megabytes / min(theirs):.1f} MB/s: "
          f"{min(theirs) / min(ours):.1f} times as fast")


if __name__ == "__main__":
    main(*sys.argv[1:]) if 2 <= len(sys.argv) <= 3 else sys.exit(__doc__)
