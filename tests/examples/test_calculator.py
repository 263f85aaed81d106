"""examples/calculator.cpp, against Python's unbounded integers."""

import itertools
import unittest
from typing import Optional

from example_runner import Run, run

LEAST, MOST = -2**63, 2**63 - 1


def exact(a: int, operator: str, b: int) -> Optional[int]:
    if operator in "/%":
        if b == 0:
            return None
        quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        value = quotient if operator == "/" else a - quotient * b
    else:
        value = {"+": a + b, "-": a - b, "*": a * b}[operator]
    return value if LEAST <= value <= MOST else None


def spelled(number: int) -> str:
    return f"(-{MOST} - 1)" if number == LEAST else str(number)


class Calculator(unittest.TestCase):
    def test_arguments_are_one_expression(self) -> None:
        self.assertEqual(run("2 * (3 + 4)", "-", "-10 % 4 - 1"), Run(0, "15\n", ""))

    def test_lines_go_on_after_an_error(self) -> None:
        result = run(stdin="1 + 2\r\n\n(1\n8 / 2 / 2")
        self.assertEqual((result.status, result.out, len(result.headlines)), (1, "3\n2\n", 1))

    def test_errors_are_located(self) -> None:
        self.assertEqual(run("1 / (2 - 2)").err, "1:5: error: division by zero\n  1 / (2 - 2)\n      ^~~~~~~\n")
        self.assertEqual(run(f"1 + {MOST} * 2").headlines, ["1:5: error: the result does not fit in 64 bits"])
        self.assertEqual(run(f"1 + {MOST + 1}").headlines, ["1:5: error: the number is out of range"])

    def test_every_operator_at_the_edges(self) -> None:
        edges = [LEAST, LEAST + 1, -2**32, -3037000500, -2, -1, 0, 1, 2, 2**31, 3037000499, 3037000500, MOST]
        cases = list(itertools.product(edges, "+-*/%", edges))
        result = run(stdin="".join(f"{spelled(a)} {operator} {spelled(b)}\n" for a, operator, b in cases))
        values = [exact(*case) for case in cases]
        self.assertEqual(result.out.split(), [str(value) for value in values if value is not None])
        self.assertEqual(len(result.headlines), values.count(None))
