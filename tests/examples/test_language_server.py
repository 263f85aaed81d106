"""examples/language_server.cpp."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from example_runner import EMULATOR, PROGRAM

Json = dict[str, Any]

FILE = {"uri": "file:///a.go"}
TEXT = ("package p\r\n"
        "type Point struct{ x int }\r\n"
        "func area() {\r\n"
        '\tshow("😀é", size(1)); next()\r\n'
        "\treturn\r\n"
        "}\r\n")


def framed(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


def note(method: str, **parameters: object) -> bytes:
    return framed(json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters}).encode())


def request(method: str, **parameters: object) -> bytes:
    return framed(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": parameters}).encode())


def place(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def between(start: Json, end: Json) -> Json:
    return {"start": start, "end": end}


def opening(text: str) -> bytes:
    return note("textDocument/didOpen", textDocument={**FILE, "text": text})


def change(**edit: object) -> bytes:
    return note("textDocument/didChange", textDocument=FILE, contentChanges=[edit])


def replies_to(*messages: bytes) -> list[Json]:
    """What the server sends. It must still shut down in good order afterwards."""
    sent = b"".join([*messages, request("shutdown"), note("exit")])
    rest = subprocess.run([*EMULATOR, PROGRAM], input=sent, capture_output=True, timeout=300, check=True).stdout
    replies = []
    while rest:
        header, rest = rest.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        replies.append(json.loads(rest[:length].decode()))
        rest = rest[length:]
    assert replies.pop() == {"jsonrpc": "2.0", "id": 1, "result": None}
    return replies


def answer(text: str, method: str, **parameters: object) -> Any:
    asked = request(f"textDocument/{method}", textDocument=FILE, **parameters)
    return replies_to(opening(text), asked)[-1]["result"]


class Protocol(unittest.TestCase):
    def test_a_malformed_message_gets_an_error(self) -> None:
        cases = [
            (framed(b"{"), -32700),
            (framed(b'{"method": "\xff"}'), -32700),
            (framed(b"[" * 100_000), -32700),
            (b"Content-Type: text\r\n\r\n{}", -32700),
            (b"Content-Length: -2\r\n\r\n{}", -32700),
            (b"Content-Length: 99999999999999\r\n\r\n{}", -32700),
            (framed(b"[" * 100_000 + b"]" * 100_000), -32600),
            (framed(b'{"id": 1}'), -32600),
            (framed(b'{"id": [], "method": "shutdown"}'), -32600),
            (request("textDocument/hover"), -32601),
            (request("textDocument/completion"), -32602),
            (request("textDocument/foldingRange", textDocument={"uri": "other"}), -32602),
            (request("textDocument/completion", textDocument=FILE, position=place(-1, 0)), -32602),
        ]
        for message, code in cases:
            with self.subTest(message[:80]):
                replies = replies_to(opening(TEXT), message)[1:]
                self.assertEqual([reply["error"]["code"] for reply in replies], [code])

    def test_a_malformed_change_is_logged_and_changes_nothing(self) -> None:
        replies = replies_to(opening(TEXT), change(range=between(place(2, 0), place(1, 0)), text="("),
                             change(text=1), change(range=between(place(99, 9), place(99, 9)), text="\n"))
        self.assertEqual([reply["method"] for reply in replies[1:3]], ["window/logMessage"] * 2)
        self.assertEqual(replies[3]["params"]["diagnostics"], [])

    def test_diagnostics_follow_whole_changes_and_end_with_the_file(self) -> None:
        replies = replies_to(opening(TEXT), change(text="package 😀 p\n"),
                             note("textDocument/didClose", textDocument=FILE))
        ranges = [[each["range"] for each in reply["params"]["diagnostics"]] for reply in replies]
        self.assertEqual(ranges, [[], [between(place(0, 8), place(0, 10))], []])

    def test_a_repair_is_a_quick_fix(self) -> None:
        fixes = answer("package p\nvar a = f(1))\n", "codeAction", range=between(place(1, 0), place(1, 0)))
        edits = {fix["title"]: fix["edit"]["changes"][FILE["uri"]] for fix in fixes}
        self.assertEqual(edits["delete ')'"],
                         [{"range": between(place(1, 12), place(1, 13)), "newText": ""}])
        self.assertEqual(answer("package p\n)\n", "codeAction", range=between(place(0, 0), place(0, 1))), [])

    def test_symbols_and_folding(self) -> None:
        text = TEXT + "const a, b = 1, 2\nfunc (p Point) size() {}\n"
        self.assertEqual([(each["name"], each["kind"]) for each in answer(text, "documentSymbol")],
                         [("Point", 5), ("area", 12), ("a", 14), ("b", 14), ("size", 6)])
        self.assertEqual(answer(text, "foldingRange"), [{"startLine": 2, "endLine": 5}])

    def test_semantic_tokens_are_cut_at_line_ends(self) -> None:
        data = answer("package p\r\nvar s = `😀\r\n\r\nab` + 1 // c\r\n", "semanticTokens/full")["data"]
        self.assertEqual([data[at:at + 4] for at in range(0, len(data), 5)],
                         [[0, 0, 7, 0], [1, 0, 3, 0], [0, 8, 3, 2], [2, 0, 3, 2], [0, 6, 1, 3], [0, 2, 4, 1]])

    def test_completion_offers_what_fits(self) -> None:
        def labels(line: int, character: int) -> set[str]:
            return {item["label"] for item in answer(TEXT, "completion", position=place(line, character))}

        self.assertEqual(labels(6, 0), {"const", "func", "type", "var"})
        self.assertLessEqual({"return", "for", "area", "Point"}, labels(4, 3))
        self.assertEqual(labels(3, 7), set())


@unittest.skipUnless(shutil.which("nvim") and not EMULATOR, "it needs neovim, and a server of its own system")
class Neovim(unittest.TestCase):
    def test_it_edits_a_file_with_emoji_and_crlf(self) -> None:
        script = Path(__file__).with_name("drive_neovim.lua")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.go").write_bytes(TEXT.encode())
            shutil.copy(script, folder)
            homes = {f"XDG_{kind}_HOME": folder for kind in ("CACHE", "CONFIG", "DATA", "STATE")}
            subprocess.run(["nvim", "--headless", "--clean", "-n", "a.go", "-c", f"luafile {script.name}"],
                           cwd=folder, env={**os.environ, **homes}, stdin=subprocess.DEVNULL,
                           capture_output=True, timeout=300, check=True)
            seen = json.loads(Path(folder, "seen.json").read_bytes())
            written = Path(folder, "a.go").read_bytes().decode()

        self.assertIsNone(seen.get("failure"))
        self.assertFalse(seen["opened"])
        semicolon = len('\tshow("😀é", size(1)'.encode())
        self.assertEqual(seen["broken"], [[3, semicolon, semicolon + 1, "unexpected ';'; insert ')'"]])
        self.assertEqual(seen["fix"], "insert ')'")
        self.assertEqual(seen["completions"], ["Point", "chan", "func", "int", "interface", "map", "struct"])
        self.assertFalse(seen["mended"])
        self.assertEqual(written, TEXT.replace("return\r\n", "return\r\n\t/* 😀 */ var c Point // here\r\n"))
