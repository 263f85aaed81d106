"""Terminators, `may_end`, `^` and labels, through the tool."""

import json
import os
import random
import shutil
import unittest
from pathlib import Path

from harness import DATA, ToolTest, run

LANGUAGE = """%token NAME /[a-z]+/
%token HEAD /^#/
%skip /\\s+/
%terminator END NAME '>'
%push_mode '<' text
%hidden file
%max_repair_moves 9000
file -> (head=HEAD? value=NAME+ END  # A comment.
        | '<' TEXT ('>' END)?)*
%mode text
%may_end
%token TEXT /[^>]+/
%pop_mode '>'
"""
USE = """#include "tables.hpp"
#include "language.hpp"
// With this limit the compiler could build neither the lexer nor the parser.
using stored = lrk::grammar<language, lrk::max_states<2>, lrk::precomputed<stored_tables>>;
static_assert(lrk::accepts<stored>("# a b\\n<c>\\nd\\n<e") && !lrk::accepts<stored>("a\\n # b"));
int main() {}
"""

GO_ROOT = Path("/usr/share/go-1.19/src")
GO = shutil.which("go", path="/usr/lib/go-1.19/bin")
SCANNER = """package main

import ("fmt"; "go/scanner"; "go/token"; "os")

// For each file, a line with the offset of the token before each automatic semicolon.
func main() {
    for _, name := range os.Args[1:] {
        text, _ := os.ReadFile(name)
        file := token.NewFileSet().AddFile(name, -1, len(text))
        var scan scanner.Scanner
        scan.Init(file, text, nil, 0)
        for before := 0; ; {
            place, kind, spelled := scan.Scan()
            if kind == token.EOF { break }
            if kind == token.SEMICOLON && spelled == "\\n" { fmt.Print(before, " ") }
            before = file.Offset(place)
        }
        fmt.Println()
    }
}
"""


class LineEnds(ToolTest):
    def test_they_are_converted_and_precomputed(self) -> None:
        grammar = self.write("language.lrk", LANGUAGE)
        converted = self.lrk("convert", grammar, "--to", "cpp", "--name", "language").stdout
        self.assertIn("head=HEAD? value=NAME+", converted)
        self.assertRegex(converted, '(?s)max_repair_moves<9000>.*hidden<"file">')
        self.write("language.hpp", converted)
        self.write("tables.hpp", self.lrk("precompute", grammar, "--name", "stored_tables").stdout)
        self.build_and_run(USE)

    def test_parse_shows_the_fields(self) -> None:
        grammar = self.write("a.lrk", LANGUAGE)
        self.assertIn('├ head=HEAD "#"\n├ value=NAME "a"\n', self.lrk("parse", grammar, "--text", "# a").stdout)
        nodes = json.loads(self.lrk("parse", grammar, "--text", "# a", "--repair", "--json").stdout)["nodes"]
        self.assertEqual([node.get("fields") for node in nodes], [None, ["head"], None, ["value"], None])

    def test_check_has_no_warning(self) -> None:
        self.assertEqual(self.check(self.write("a.lrk", LANGUAGE))["warnings"], [])


@unittest.skipUnless(GO and (DATA / "go").is_dir(), "needs golang-1.19-go and the shared data")
class Go(ToolTest):
    def test_the_semicolons_are_those_of_its_own_scanner(self) -> None:
        grammar = DATA / "go/go.lrk"
        files = sorted(path for path in GO_ROOT.rglob("*.go")
                       if "testdata" not in path.parts and path.is_file() and path.stat().st_size < 20_000)
        sample = random.Random(1).sample(files, int(os.environ.get("LRK_SEEDS", 8)))
        source = self.write("scan.go", SCANNER)
        built = run(str(GO), "build", "-o", source.with_suffix(""), source)
        self.assertEqual(built.stderr, "")
        for path, line in zip(sample, run(source.with_suffix(""), *sample).stdout.splitlines(), strict=True):
            nodes = json.loads(self.lrk("parse", grammar, path, "--repair", "--json").stdout)["nodes"]
            tokens = [node for node in nodes if node["kind"] == "token"]
            found = [last["begin"] for last, token in zip(tokens, tokens[1:]) if token["begin"] == token["end"]]
            self.assertEqual(found, [int(offset) for offset in line.split()], path)


if __name__ == "__main__":
    unittest.main()
