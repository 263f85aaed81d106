"""Runs one class of unittest tests, and tells ctest if any of them was skipped.

Usage: run_unittest.py SCRIPT CLASS
"""

import sys
import unittest
from pathlib import Path

SKIPPED = 77


def main() -> int:
    script, name = Path(sys.argv[1]), sys.argv[2]
    sys.path.insert(0, str(script.parent))
    tests = unittest.defaultTestLoader.loadTestsFromName(f"{script.stem}.{name}")
    result = unittest.TextTestRunner(verbosity=2).run(tests)
    if not result.wasSuccessful() or tests.countTestCases() == 0:
        return 1
    return SKIPPED if result.skipped else 0


if __name__ == "__main__":
    sys.exit(main())
