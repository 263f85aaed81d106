"""examples/ambiguous.cpp."""

import unittest

from example_runner import run


class Ambiguous(unittest.TestCase):
    def test_both_meanings(self) -> None:
        self.assertEqual(run().out.splitlines(), [
            "meanings: 2",
            "(we (saw (the man (with the telescope))))",
            "(we ((saw the man) (with the telescope)))"])

    def test_meanings_are_counted_by_the_catalan_numbers(self) -> None:
        lines = run("we met the man" + " on the hill" * 4).out.splitlines()
        self.assertEqual((lines[0], len(set(lines[1:]))), ("meanings: 42", 42))
        self.assertEqual(run("we met the man" + " on the hill" * 19).out, "meanings: 6564120420\n")

    def test_an_error(self) -> None:
        self.assertIn("unexpected 'saw'; expected 'on', 'with' or end of input", run("we saw we saw").err)
