"""examples/formatter.cpp, against Python's json."""

import json
import random
import unittest

from example_runner import run_on

DOCUMENT = {"name": "a, b", "sizes": [1, -2.5, [], {}], "more": {"deep": [[True, None]]}}


class Formatter(unittest.TestCase):
    def test_it_lays_out_as_python_does(self) -> None:
        result = run_on(json.dumps(DOCUMENT, separators=(",", " :")).encode())
        self.assertEqual((result.status, result.out), (0, json.dumps(DOCUMENT, indent=2) + "\n"))

    def test_comments_stay_where_they_were(self) -> None:
        self.assertEqual(run_on(b'// top\n{"a":1,// one\n/* two */"b":[/* none */]}').out,
                         '// top\n{\n  "a": 1, // one\n  /* two */\n  "b": [ /* none */\n  ]\n}\n')

    def test_broken_text_is_formatted_too(self) -> None:
        result = run_on(b'{"a":[1,2,3,4 5,6,7,8,"b":true,"c":0}')
        self.assertEqual(result.out.split("\n")[5:7], ["    4", "    5,"])
        self.assertEqual(result.status, 1)
        self.assertEqual(result.headlines[0],
                         "input:1:15: error: unexpected NUMBER `5`; insert ',', or delete NUMBER")

    def test_only_blanks_change(self) -> None:
        chance = random.Random(1)
        text = "// note\n" + json.dumps(DOCUMENT)
        for _ in range(100):
            at = chance.randrange(len(text))
            piece = chance.choice(["", "]", "{", '"', "@", "/*", ",,"])
            broken = text[:at] + piece + text[at + chance.randrange(3):]
            self.assertEqual("".join(run_on(broken.encode()).out.split()), "".join(broken.split()))
