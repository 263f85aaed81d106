"""examples/go.cpp."""

import tempfile
import unittest
from pathlib import Path

from example_runner import Run, run

PROGRAM = """package size

type Box struct{ size int }

func (b *Box) size() int { return b.size }

// size is é.
func size(a, b int) int {
\ta, b = a, b
\ta, b = b, a
\tf()[0] = f()[0]
\tif a > b {
\t\treturn size(b, a)
\t} else {
\t\t_ = Box{size: size(1, 2)}
\t}
\tif c := a; c > 0 {
\t\treturn 1
\t} else {
\t\treturn c
\t}
}

func last() {}
"""


def go(command: str, text: str, *names: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.go").write_bytes(text.encode())
        return run(command, "a.go", *names, folder=folder)


class Go(unittest.TestCase):
    def test_outline(self) -> None:
        expected = ("a.go:3:6: type Box\na.go:5:1: func (b *Box) size\n"
                    "a.go:8:1: func size\na.go:24:1: func last\n")
        self.assertEqual(go("outline", PROGRAM), Run(0, expected, ""))
        self.assertEqual(go("outline", "\ufeff" + PROGRAM.replace("\n", "\r\n")).out, expected)

    def test_a_half_typed_line_spoils_no_other_function(self) -> None:
        result = go("outline", PROGRAM.replace("a, b = b, a", "if ok {"))
        self.assertEqual((result.status, result.out), (1, go("outline", PROGRAM).out))
        self.assertEqual(len(result.headlines), 1)

    def test_lint(self) -> None:
        self.assertEqual(go("lint", PROGRAM), Run(1, (
            "a.go:9:2: this assignment changes nothing\n"
            "a.go:14:9: the block before ends with return, so this needs no else\n"), ""))

    def test_rename_leaves_members_and_comments(self) -> None:
        expected = PROGRAM.replace("size(a", "area(a").replace("size(b", "area(b").replace("size(1", "area(1")
        self.assertEqual(go("rename", PROGRAM, "size", "area"), Run(0, expected, ""))

    def test_rename_refuses_what_would_break_the_program(self) -> None:
        for old, new, why in [("Box", "x", "Box is no function"), ("size", "a", "a is already in use"),
                              ("size", "if", "if is no identifier"), ("size", "", " is no identifier")]:
            result = go("rename", PROGRAM, old, new)
            self.assertEqual((result.status, result.out), (1, ""))
            self.assertIn(why, result.err)


if __name__ == "__main__":
    unittest.main()
