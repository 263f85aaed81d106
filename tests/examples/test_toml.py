"""examples/toml.cpp against Python's tomllib. LRK_SEEDS sets the number of documents."""

import json
import os
import random
import sys
import unittest
from typing import Any

from example_runner import run_on

if sys.version_info >= (3, 11):
    import tomllib

KEYS = ["a", "a", "b", "b", "c", "1", "true", "inf", "-x_", '"a"', "'b'", '""', '"\\u00e9"', "2024-01-01"]
SCALARS = ["true", "false", "0", "-17", "+1_000", "0xdead_BEEF", "0o17", "0b1_0", "9223372036854775807",
           "-9223372036854775808", "1.5", "-0.0", "6.626e-34", "1e999", "+inf", "nan", "1_0.0_1E+0_2",
           "1979-05-27T07:32:00Z", "2024-02-29 23:59:59.123-07:30", "1900-02-28t00:00:00", "2000-02-29",
           "2023-11-30", "07:32:00.5"]
PIECES = ["a", " ", "é", "\t", "#", "'", "''", '\\"', "\\\\", "\\n", "\\u00E9", "\\U0001F600"]
DAMAGE: list[str] = [*"[]{}=.,\"'\\#_-+:01239eExTu \t\n\r\x00\x7f", "[[", "]]", '"""', "'''", "\r\n", "\\uD800"]


def make_key(chance: random.Random) -> str:
    return chance.choice([".", " . "]).join(chance.choices(KEYS, k=chance.choice([1, 1, 2, 3])))


def make_string(chance: random.Random) -> str:
    quote = chance.choice(['"', "'", '"""', "'''"])
    pieces = PIECES + (["\n", "\r\n", '"', '""', "\\\n  ", "\\ \n\n"] if len(quote) == 3 else [])
    return quote + "".join(chance.choices(pieces, k=chance.randrange(4))) + quote


def make_value(chance: random.Random, depth: int = 0) -> str:
    kind, count = chance.randrange(6 if depth < 3 else 4), chance.randrange(3)
    if kind < 4:
        return chance.choice(SCALARS) if kind else make_string(chance)
    if kind == 4:
        gap = chance.choice(["", " ", "\n", " # note\n"])
        items = f"{gap},{gap}".join(make_value(chance, depth + 1) for _ in range(count))
        return f"[{gap}{items}{chance.choice(['', ',']) if count else ''}{gap}]"
    return "{" + ", ".join(f"{make_key(chance)} = {make_value(chance, depth + 1)}" for _ in range(count)) + "}"


def make_document(chance: random.Random) -> str:
    forms = ["{} = {}", "{}={} # note", " {} = {}", "[{}]", "[ {} ]", "[[{}]]", ""]
    lines = [chance.choice(forms).format(make_key(chance), make_value(chance))
             for _ in range(chance.randrange(7))]
    return "\n".join(lines) if chance.randrange(2) else "\r\n".join(lines)


def damaged(text: str, chance: random.Random) -> str:
    at = chance.randrange(len(text) + 1)
    inserted = DAMAGE[chance.randrange(len(DAMAGE))] if chance.randrange(2) else ""
    return text[:at] + inserted + text[at + chance.randrange(2):]


def comparable(value: Any) -> Any:
    """Tells 1 from true and 0.0 from -0.0. TOML's integers have 64 bits."""
    if isinstance(value, dict):
        return {name: comparable(member) for name, member in value.items()}
    if isinstance(value, int) and not -2**63 <= value < 2**63:
        raise OverflowError
    return [comparable(item) for item in value] if isinstance(value, list) else repr(value)


def untagged(members: dict[str, Any]) -> Any:
    if "$float" in members:
        return float(members["$float"])
    return tomllib.loads("x = " + members["$moment"])["x"] if "$moment" in members else members


class Texts(unittest.TestCase):
    def test_an_error_is_located(self) -> None:
        self.assertEqual(run_on(b"[a]\nb = 1\n[a.b.c]\n").headlines,
                         ["input:3:1: error: `b` is already defined"])

    def test_deep_nesting_is_refused(self) -> None:
        for text in (b"a = " + b"[" * 100_000, b"a." * 100_000 + b"a = 1"):
            self.assertEqual(run_on(text).status, 1)


@unittest.skipUnless(sys.version_info >= (3, 11), "tomllib came with Python 3.11")
class AgainstTomllib(unittest.TestCase):
    def test_values_and_refusals(self) -> None:
        chance, count, refusals = random.Random(1), int(os.getenv("LRK_SEEDS", 400)), 0
        for number in range(count):
            text = damaged(make_document(chance), chance) if number % 2 else make_document(chance)
            try:
                theirs = comparable(tomllib.loads(text))
            except (tomllib.TOMLDecodeError, OverflowError):
                theirs, refusals = None, refusals + 1
            result = run_on(text.encode())
            ours = None if result.status else comparable(json.loads(result.out, object_hook=untagged))
            self.assertEqual(ours, theirs, f"{text!r}\n{result.err}")
        print(f"{refusals} of {count} refused")
        self.assertTrue(count // 10 < refusals < count * 2 // 3)
