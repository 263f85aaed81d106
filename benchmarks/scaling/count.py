#!/usr/bin/env python3
"""Fails if ten times the input takes over twelve times the instructions: `count.py PATH/TO/scaling`.

Callgrind counts them, so the verdict is the same however busy the machine is.
"""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_GROWTH = 12


def instructions(dump: Path) -> int:
    return int(re.findall(r"^totals: (\d+)", dump.read_text(), re.M)[0])


def main(program: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        callgrind = ["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={folder}/dump",
                     "--zero-before=counted", "--dump-after=counted"]
        names = subprocess.check_output([*callgrind, program, "--once"], text=True).splitlines()
        counts = [instructions(Path(folder, f"dump.{number + 1}")) for number in range(2 * len(names))]
    print(f"{'input':33} {'tenth':>12} {'all':>12} growth")
    passed = bool(names)
    for name, small, large in zip(names, counts[::2], counts[1::2]):
        linear = large <= MOST_GROWTH * small
        print(f"{name:33} {small:12} {large:12} {large / small:6.1f}{'' if linear else '  FAILED'}")
        passed = passed and linear
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
