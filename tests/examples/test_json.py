"""examples/json.cpp, against JSONTestSuite and Python's json module."""

import json
import os
import unittest
from pathlib import Path

from example_runner import run, run_on

DATA = Path(os.environ.get("LRK_DATA_DIR", ""), "json")


def document(text: str) -> object:
    """Keeps the order of members, and repeated names."""
    return json.loads(text, object_pairs_hook=lambda pairs: ("object", pairs))


class Json(unittest.TestCase):
    def test_escapes_and_numbers(self) -> None:
        result = run_on(rb'{"a\u00e9\/": ["\ud83d\ude00\n\u0000", 9007199254740993, -0, 1E2, {}], "b": null}')
        self.assertEqual(result.out, '{"aé/":["😀\\n\\u0000",9007199254740993,-0.0,100.0,{}],"b":null}\n')

    def test_errors_are_located(self) -> None:
        cases = {
            b'{"a": 1,\r\n}': "input:2:1: error: unexpected '}'; expected string",
            b'["\xc3\xa9\\ud83d"]': "input:1:4: error: half of a surrogate pair",
            b"[1e999]": "input:1:2: error: the number is out of range",
            b'["caf\xe9"]': "input:1:6: error: ill-formed UTF-8",
            b"": "input:1:1: error: unexpected end of input"}
        for text, start in cases.items():
            result = run_on(text)
            self.assertEqual((result.status, result.out, result.err[:len(start)]), (1, "", start))

    def test_files_as_people_save_them(self) -> None:
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"):
            self.assertEqual(run_on('[\r\n"é😀"]\r\n'.encode(encoding)).out, '["é😀"]\n', encoding)

    def test_no_file(self) -> None:
        self.assertEqual(run().status, 2)
        self.assertRegex(run("absent.json").err, "^absent.json: error: cannot open")

    def test_depth(self) -> None:
        for text in (b"[" * 2598 + b"]" * 2598, b'{"a":1,"b":' * 500 + b"1" + b"}" * 500):
            self.assertEqual(run_on(text).out.encode(), text + b"\n")
        self.assertIn("nested too deeply", run_on(b"[" * 2_000_000).err)


@unittest.skipUnless(DATA.is_dir(), "the shared JSON files are absent")
class SharedData(unittest.TestCase):
    def files(self, pattern: str) -> list[Path]:
        found = sorted(DATA.glob(pattern))
        self.assertTrue(found)
        return found

    def test_valid_files_give_their_documents(self) -> None:
        for path in self.files("conformance/y_*") + self.files("large/*.json"):
            with self.subTest(path.name):
                result = run(str(path))
                self.assertEqual(result.status, 0, result.err)
                self.assertTrue(document(result.out) == document(path.read_text(encoding="utf-8")))

    def test_invalid_files_are_refused(self) -> None:
        for path in self.files("conformance/n_*"):
            result = run(str(path))
            self.assertEqual((result.status, len(result.headlines)), (1, 1), path.name)

    def test_doubtful_files_get_a_verdict(self) -> None:
        for path in self.files("conformance/i_*"):
            result = run(str(path))
            self.assertEqual(len(result.headlines), result.status, path.name)
