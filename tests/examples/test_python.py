"""examples/python.cpp against CPython's own parser. LRK_SEEDS sets the number of deletions."""

import ast
import io
import os
import random
import sys
import tempfile
import tokenize
import unittest
import warnings
from collections import Counter
from pathlib import Path

from example_runner import run, run_on

LIBRARY = sorted(path for path in Path("/usr/lib/python3.11").rglob("*.py") if path.is_file())
warnings.simplefilter("ignore")


def is_python(source: str) -> bool:
    try:
        ast.parse(source)
    except SyntaxError:
        return False
    return True


def refused_among(sources: list[str]) -> set[int]:
    with tempfile.TemporaryDirectory() as folder:
        for number, source in enumerate(sources):
            Path(folder, str(number)).write_text(source, "utf-8")
        result = run(*map(str, range(len(sources))), folder=folder)
    return {int(line.split(":")[0]) for line in result.headlines}


def without_a_token(source: str, chance: random.Random) -> tuple[str, str]:
    """The damaged text, and its damaged line."""
    tokens = [token for token in tokenize.generate_tokens(io.StringIO(source).readline)
              if token.string and token.type not in (tokenize.COMMENT, tokenize.NL)]
    lines = io.StringIO(source).readlines()
    (first, begin), (last, end) = chance.choice(tokens)[2:4]
    lines[first - 1:last] = [lines[first - 1][:begin] + lines[last - 1][end:]]
    return "".join(lines), lines[first - 1]


class Texts(unittest.TestCase):
    def tree(self, source: str) -> str:
        result = run_on(source.encode(), "--tree")
        self.assertEqual(result.status, 0, result.err)
        return result.out.removeprefix("(Module\n").removesuffix(")\n")

    def test_precedence(self) -> None:
        self.assertEqual(self.tree("-a ** b * c"),
                         "(Expr (BinOp (UnaryOp - (BinOp (Name a) ** (Name b))) * (Name c)))")

    def test_an_f_string_has_parts(self) -> None:
        self.assertEqual(self.tree("f'a {b[1:]!r:>{w}} '"),
                         "(Expr (JoinedStr (Text a ) (FormattedValue (Subscript (Name b) (Slice "
                         "(Constant 1) :)) !r (Format (Text >) (FormattedValue (Name w)))) (Text  )))")

    def test_match_is_a_keyword_only_in_its_statement(self) -> None:
        self.assertEqual(self.tree("match (case)"), "(Expr (Call (Name match) (Arguments (Name case))))")
        self.assertEqual(self.tree("match (match): # why\n case [_]: pass"),
                         "(Match (Name match) (Case (MatchSequence (Name _)) (Block (Pass pass))))")

    def test_line_ends_marks_and_form_feeds_change_nothing(self) -> None:
        source = "if größe:\n\tx = (1,\n2)\n\n  # note\n\tif y: \\\n  z\nw\n"
        for other in (source.replace("\n", "\r\n"), source.replace("\n", "\r"), "\ufeff" + source, source[:-1],
                      source.replace("\nw", "\n \fw")):
            self.assertEqual(self.tree(other), self.tree(source), repr(other))

    def test_errors_are_located(self) -> None:
        for source, start in [("if a:\n    b\n  c\n", "3:3: error: the indentation of this line matches no"),
                              ("if a:\n        b\n\tc\n", "3:2: error: the indentation mixes tabs"),
                              ("x = 1\ny = (2,\n", "2:5: error: the input ends inside"),
                              ("x = 1)\n", "1:6: error: no mode has been pushed"),
                              ("a, f() = 1\n", "1:4: error: cannot assign"),
                              ("f(a=1, b)\n", "1:8: error: a positional argument"),
                              ("(" * 100_000, "1:4999: error: the text is nested too deeply")]:
            result = run_on(source.encode())
            self.assertEqual(result.status, 1)
            self.assertTrue(result.err.startswith("input:" + start), result.err[:300])

    def test_it_goes_on_after_an_error(self) -> None:
        errors = run_on(b"def f(:):\n  a b\nc = = 1\n").headlines
        self.assertEqual([line.split(":")[1] for line in errors], ["1", "2", "3"])


@unittest.skipUnless(sys.version_info[:2] == (3, 11) and len(LIBRARY) > 400,
                     "it needs Python 3.11, and Debian's libpython3.11-stdlib")
class AgainstCPython(unittest.TestCase):
    def test_the_library_has_as_many_nodes_of_each_kind(self) -> None:
        kinds = ["Assign", "AugAssign", "BinOp", "Call", "ClassDef", "Compare", "DictComp", "FormattedValue",
                 "IfExp", "ImportFrom", "Lambda", "Match", "NamedExpr", "Return", "Slice", "Subscript", "While"]
        result = run("--tree", *map(str, LIBRARY))
        self.assertEqual(result.status, 0, result.err[:2000])
        theirs: Counter[str] = Counter()
        for path in LIBRARY:
            source = path.read_text("utf-8")
            theirs.update(type(node).__name__ for node in ast.walk(ast.parse(source)))
            theirs.update({kind: source.count(f"({kind} ") for kind in kinds})  # Its strings may hold these.
        for kind in kinds:
            self.assertEqual(result.out.count(f"({kind} "), theirs[kind], kind)

    def test_deleting_a_token(self) -> None:
        chance = random.Random(1)
        texts = [text for text in (path.read_text("utf-8") for path in LIBRARY) if "\nimport " in text]
        count = int(os.getenv("LRK_SEEDS", 100))
        damaged = [without_a_token(chance.choice(texts), chance) for _ in range(count)]
        refused = refused_among([source for source, _ in damaged])
        disputed = [line for number, (source, line) in enumerate(damaged)
                    if is_python(source) == (number in refused)]
        print(f"{len(refused)} of {len(damaged)} refused; disputed: {disputed}")
        self.assertGreater(len(refused), len(damaged) // 2)
        self.assertLessEqual(len(disputed), len(damaged) // 100)
