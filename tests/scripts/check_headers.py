"""Checks that every header compiles alone.

Usage: check_headers.py INCLUDE_DIR -- COMPILER FLAGS...
"""

import sys
from pathlib import Path

from commands import split_arguments, succeeds


def main() -> int:
    (folder,), compiler = split_arguments()
    # Standard input is empty. A header given as the main file would be warned about for `#pragma once`.
    results = [succeeds(f"compiling {header}",
                        [*compiler, "-fsyntax-only", "-include", str(header), "-x", "c++", "-"])
               for header in sorted(Path(folder).rglob("*.hpp"))]
    print(f"{sum(results)} of {len(results)} headers compile alone")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
