"""Checks that the public headers compile together, with each before and after every other.

Usage: check_orders.py INCLUDE_DIR -- COMPILER FLAGS...
"""

import sys
from pathlib import Path

from commands import split_arguments, succeeds


def main() -> int:
    (folder,), compiler = split_arguments()
    headers = sorted((Path(folder) / "lrk").glob("*.hpp"))
    orders = [headers[first:] + headers[:first] for first in range(len(headers))]
    results = [succeeds(f"compiling the headers from {order[0].name} on",
                        [*compiler, "-fsyntax-only", *(f"--include={header}" for header in order),
                         "-x", "c++", "-"])
               for order in orders]
    print(f"{sum(results)} of {len(results)} orders compile")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
