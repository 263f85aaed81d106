"""examples/lua.cpp, against `luac5.4 -p`. LRK_LUA_DELETIONS sets the deletions tried for each source."""

import os
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from example_runner import run, run_on

PENLIGHT = sorted(Path("/usr/share/lua/5.1/pl").glob("*.lua"))
needs_luac = unittest.skipUnless(shutil.which("luac5.4"), "needs lua5.4")
needs_penlight = unittest.skipUnless(PENLIGHT, "needs lua-penlight")

TOKEN = re.compile(rb"""(?:--)?\[(=*)\[.*?\]\1\]|--[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
                   rb"|\d[\w.]*|\w+|\.{2,3}|[<>=~]=|<<|>>|//|::|\S", re.DOTALL)

CORNERS = [
    *(f"x = {numeral}" for numeral in (
        "3.", ".5e-3", "0xA.8p+1", "0x.1", "0xe+1", "1e", "1e+", "0x", "0x1p", "3x=1", "1..2", "1 ..2", "1.2.3",
        "1or 2", "0xgoto=1", "1_=2", "1e1f=2", "1E400")),
    *(f"x = '{body}'" for body in (
        r"\255", r"\256", r"\2556", r"\x4", r"\x4g", r"\xfF", r"\x-1", r"\u{7FFFFFFF}", r"\u{80000000}",
        r"\u{}", r"\u{000000000041}", r"\u{41", r"\u41", r"\q", r"\\q", r"\'", "\\", "\\z \n\n a", "\\\r\n",
        "\\\n\r", "\\\n\n", "\n", "\0", "\\\0", "\xe9")),
    "x = [==[ ]] ]=] ]==]", "x = [=[ ]]", "x = [= 1", "--[[ ]] x", "--[=[ ]]", "--[= x", "--[",
    "--[==[\n]==] x = 1",
    "#!/usr/bin/lua\nx = 1", "\n#!/usr/bin/lua", "#", "", "\xe9 = 1", "a = b\n(f)()", "(f)", "f().x", "f() = 1",
    "return; x = 1", "return;;", "x = {,}", "x = {1;2,}", "function a.b:c.d() end", "function f(..., a) end",
    "function f(a,) end", "local a <const>, b <close> = 1", "local a <close>, b <close>", "local a <fixed>",
    "local a <const>= 1", "local a <const> = 1; a = 2", "local a <close>; function f() a = 2 end",
    "local a <const> = 1; function a() end", "local a <const> = {}; a.b = 1; function a.c() end",
    "local a <const> = function() a = 1 end", "local self <const> = 1; function t:f() self = 1 end",
    "local a <const> = 1; for a = 1, function() a = 1 end do end", "for i = 1, 2 do i = 1 end",
    "repeat local a <const> = 1 until function() a = 2 end", "return ...", "function f() return ... end",
    "function f(...) return function() return ... end end", "break", "while 1 do if x then break end end",
    "while 1 do function f() break end end", "goto a; local x; ::a:: ; ::b::", "goto a; local x; ::a:: return",
    "repeat goto a; local x; ::a:: until x", "::a:: do ::a:: end", "do ::a:: end ::a::", "goto a; do ::a:: end",
    "::a:: function f() goto a end", "do local y; goto a end local x; ::a:: f()",
    *("local " + ",".join(["v"] * count) + tail for count, tail in (
        (200, ""), (201, ""), (196, " for i = 1, 2 do end"), (197, " for i = 1, 2 do end"),
        (195, " for i in f do end"), (196, " for i in f do end")))]


def luac_accepts(text: bytes) -> bool:
    return subprocess.run(["luac5.4", "-p", "-"], input=text, capture_output=True, check=False).returncode == 0


def scoped_program(chance: random.Random, depth: int = 0) -> str:
    """Well-formed statements, of which only scopes decide whether they are valid."""
    simple = ["goto a", "::a::", "::a::", "::b::", "local x", "local x <const> = 1", "x = 1", ";", "f()",
              "goto b", "break", "f(...)"]
    nested = ["do {} end", "while x do {} end", "repeat {} until x", "for x = 1, 2 do {} end",
              "if x then {} else end", "local function x() {} end", "function f(x, ...) {} end"]
    return " ".join(chance.choice(nested).format(scoped_program(chance, depth + 1))
                    if depth < 2 and chance.random() < 0.3 else chance.choice(simple)
                    for _ in range(chance.randint(1, 4)))


def agree(test: unittest.TestCase, text: bytes, label: str) -> bool:
    valid = luac_accepts(text)
    result = run_on(text)
    with test.subTest(label):
        test.assertEqual(result.status, 0 if valid else 1, result.err)
        test.assertRegex(result.err, "^$" if valid else r"^input:\d+:\d+: error: ")
    return valid


class Lua(unittest.TestCase):
    def test_tree(self) -> None:
        text = b"local x <const> = -2 ^ 3 .. 'a' .. b or c\nrepeat t:f{1, k = ...} until x\nreturn a\n(b).c"
        self.assertEqual(run_on(text, "--tree").out.splitlines(), [
            "(local (list (variable x const)) (list (or (.. (- (^ 2 3)) (.. 'a' b)) c)))",
            "(repeat (block (method-call t f (list (table 1 (named-field k ...)))) x))",
            "(return (member (call a (list b)) c))"])
        self.assertRegex(run_on(text).out, "^input: statements 4, functions 0,")

    def test_each_syntax_error_is_shown_once(self) -> None:
        text = (b"x = = 1\n" b"if x = 1 then\n" b"  f(1 2)\n" b"end\n" b"t = {1 2}\n" b"function f(a b)\n"
                b"  return a @ b\n" b"end\n" b"for i = 1 do\n" b"  f()\n" b"end\n" b"end\n" b"f()\n"
                b"y = 3x\n")
        places = [line.split(": ")[0] for line in run_on(text).headlines]
        self.assertEqual(places, [f"input:{place}" for place in (
            "1:5", "2:6", "3:7", "5:8", "6:14", "7:12", "9:11", "12:1", "14:5")])

    def test_scope_errors_come_in_order(self) -> None:
        self.assertEqual(run_on(b"#!lua\ngoto out\nlocal a <const> = 'x\\q'\na = 1 break").headlines, [
            "input:2:1: error: no visible label 'out' for goto",
            "input:3:21: error: invalid escape sequence",
            "input:4:1: error: assignment to the const variable 'a'",
            "input:4:7: error: break outside a loop"])

    def test_long_chains_and_deep_nesting(self) -> None:
        for link in (b"+a", b".a", b"()", b" x=a"):
            self.assertEqual(run_on(b"x=a" + link * 20_000, "--tree").status, 0)
        for opener in (b"(", b"{", b"-#", b"a..", b"function() return "):
            self.assertIn("nested too deeply", run_on(b"x=" + opener * 20_000).err)
        self.assertIn("and 980 more errors", run_on(b"x = = 1\n" * 1000).err)


@needs_luac
class AgainstLuac(unittest.TestCase):
    def test_corners(self) -> None:
        for text in CORNERS:
            agree(self, text.encode("latin-1"), text)

    def test_random_scopes(self) -> None:
        chance = random.Random(1)
        programs = [scoped_program(chance) for _ in range(200)]
        self.assertEqual({agree(self, text.encode(), text) for text in programs}, {False, True})


@needs_luac
@needs_penlight
class Penlight(unittest.TestCase):
    def test_penlight(self) -> None:
        for path in PENLIGHT:
            self.assertTrue(luac_accepts(path.read_bytes()))
            self.assertEqual(run(str(path)).err, "")

    def test_penlight_less_a_token(self) -> None:
        chance = random.Random(2)
        verdicts = []
        for path in PENLIGHT:
            text = path.read_bytes()
            tokens = [token.span() for token in TOKEN.finditer(text) if not token[0].startswith(b"--")]
            for begin, end in chance.sample(tokens, min(len(tokens), int(os.getenv("LRK_LUA_DELETIONS", "5")))):
                verdicts.append(agree(self, text[:begin] + b" " + text[end:], f"{path.name} at byte {begin}"))
        print(f"{len(verdicts)} deletions from {len(PENLIGHT)} sources, {sum(verdicts)} of them still valid")
        self.assertEqual(set(verdicts), {False, True})
