"""Checks that the source of a mistake compiles without it, so that no other fault can be what is refused.

Usage: check_remedies.py SOURCE -- COMPILER FLAGS...

As it is, the source applies the first remedy that the error gives; -DREMEDY_2 and so on apply the others.
"""

import re
import sys
from pathlib import Path

from commands import precompiled_flags, split_arguments, succeeds


def main() -> int:
    (source,), compiler = split_arguments()
    code = Path(source).read_text(encoding="utf-8")
    command = [*compiler, *precompiled_flags(code), "-fsyntax-only", source]
    twins = ["NO_MISTAKE", *re.findall(r"REMEDY_\d+", code)]
    return 0 if all(succeeds(f"compiling with {twin}", [*command, f"-D{twin}"]) for twin in twins) else 1


if __name__ == "__main__":
    sys.exit(main())
