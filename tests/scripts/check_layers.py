"""Checks that each folder of headers includes only those that the architecture page lists before it.

Usage: check_layers.py INCLUDE_DIR ARCHITECTURE_PAGE
"""

import re
import sys
from pathlib import Path


def main() -> int:
    root, page = Path(sys.argv[1]) / "lrk", Path(sys.argv[2])
    order = re.findall(r"^\| `(\w+)/` \|", page.read_text(), re.MULTILINE)
    faults = []
    for header in sorted(root.glob("*/*.hpp")):
        folder = header.parent.name
        if folder not in order:
            faults.append(f"{folder}/ is not on the architecture page")
            continue
        for included in re.findall(r'^#include (?:<lrk/|")([^>"]+)', header.read_text(), re.MULTILINE):
            if included.split("/")[0] not in order[:order.index(folder) + 1]:
                faults.append(f"{folder}/{header.name} includes {included}")
    print("\n".join(faults) or f"{len(order)} folders include only earlier ones")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
