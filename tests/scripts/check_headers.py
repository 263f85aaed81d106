"""Checks that every header compiles alone.

Usage: check_headers.py INCLUDE_DIR -- COMPILER FLAGS...
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

from commands import split_arguments, succeeds


def first_included(header: Path, folder: Path) -> Path | None:
    """The header that this one begins with, if that is lrk's. It then compiles with nothing before it."""
    code = re.sub(r"^(//.*|#pragma once)$", "", header.read_text("utf-8"), flags=re.MULTILINE)
    found = re.match(r"\s*#include <(lrk/.*)>", code)
    return folder / found[1] if found else None


def main() -> int:
    (folder,), compiler = split_arguments()
    headers = set(Path(folder).rglob("*.hpp"))
    outermost = headers - {first_included(header, Path(folder)) for header in headers}
    # Standard input is empty. A header given as the main file would be warned about for `#pragma once`.
    results = [succeeds(f"compiling {header}",
                        [*compiler, "-fsyntax-only", "-include", str(header), "-x", "c++", "-"])
               for header in sorted(outermost)]
    print(f"{sum(results)} of {len(results)} headers compile alone, and begin with all the others")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
