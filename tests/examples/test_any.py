"""An example that needs no arguments, and has no tests of its own."""

import unittest

from example_runner import run


class Runs(unittest.TestCase):
    def test_it_ends_well(self) -> None:
        result = run()
        self.assertEqual(result.status, 0, result.err)
