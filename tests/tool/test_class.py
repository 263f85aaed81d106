"""lrk convert --to program on files for the C++ skeleton. test_program.py has the random ones."""

import os
import random
import shutil
import unittest
from pathlib import Path

from beside_bison import must, needs_flex
from harness import COMPILER, ToolTest, needs_bison, run

CALC = Path("/usr/share/doc/bison/examples/c++/calc++")

# It has Bison's older names, values that only move, and a reentrant scanner, whose macros precede the header.
LISTS = r"""%skeleton "lalr1.cc"
%define namespace "app::lists"
%define parser_class_name {reader}
%define variant
%define lex_symbol
%define api.tokens.prefix {T_}
%define api.value.automove
%define parse.error verbose
%define define_location_comparison
%locations
%param {void* scanner}
%parse-param {std::vector<std::unique_ptr<int>>& found}
%code requires {
#include <memory>
#include <vector>
}
%code provides {
#define YY_DECL app::lists::reader::symbol_type yylex(void* yyscanner)
YY_DECL;
}
%token END 0 "the end"
%token <int> NUMBER "number"
%token <std::string> WORD STAR
%type <std::vector<std::unique_ptr<int>>> items
%type <int> item
%%
all: items { found = $1; };
items: %empty | items item { $$ = $1; $$.emplace_back(new int($2)); };
item: NUMBER | WORD <int>{ $$ = 10; } NUMBER { std::cout << @$ << (@1 == @$) << ' '; $$ = $2 * $3; }
  | STAR item { $$ = $2 + static_cast<int>($1.size()); };
"""
LISTS_SCANNER = r"""%option reentrant noyywrap nounput noinput
%{
#include "lists.hh"
#include "position.hh"
#include "stack.hh"
using app::lists::reader;
static app::lists::location place;
#define YY_USER_ACTION place.step(); place.columns(yyleng);
%}
%%
[0-9]+  { return reader::make_NUMBER(atoi(yytext), place); }
[a-z]+  { return reader::symbol_type(reader::token::T_WORD, yytext, place); }
"*"     { return reader::make_STAR(std::string(20, '*'), place); }
\n      { place.lines(); }
" "     {}
.       { throw reader::syntax_error(place, "stray"); }
<<EOF>> { return reader::make_END(place); }
%%
void reader::error(const location_type& where, const std::string& what) {
  std::cout << where << ": " << what << ' ';
}
int main() {
  const std::string file = "in";
  place.initialize(&file);
  yyscan_t scanner;
  yylex_init(&scanner);
  std::vector<std::unique_ptr<int>> found;
  reader parser(scanner, found);
  parser.set_debug_level(0);
  std::cout << parser() << " (";
  for (const auto& each : found) std::cout << ' ' << *each;
  const reader::symbol_type word = reader::make_WORD("copy", place - 1);
  std::cout << " ) " << word.value.as<std::string>()
            << (word.kind() == reader::symbol_kind::S_WORD) << word.name();
  yylex_destroy(scanner);
}
"""

SIMPLE = '%language "c++"\n%locations\n%%\ns:;'


class Interface(ToolTest):
    @needs_flex
    def test_a_scanner_in_cpp11_needs_nothing_of_lrk(self) -> None:
        source, scanner, main = self.folder / "lists.cc", self.folder / "scan.cc", self.folder / "main"
        self.lrk("convert", self.write("lists.yy", LISTS), "--to", "program", "-o", source,
                 "--header", self.folder / "lists.hh")
        must(self, "flex", "-o", scanner, self.write("scan.ll", LISTS_SCANNER))
        strict = "-Wall -Wextra -Wpedantic -Wshadow -Wundef -Wconversion -Wold-style-cast -Werror".split()
        must(self, COMPILER[0], "-std=c++11", *strict, "-fsyntax-only", "-x", "c++", self.folder / "lists.hh")
        must(self, *COMPILER, "-std=c++11", "-w", "-c", scanner, "-o", self.folder / "scan.o")
        must(self, *COMPILER, source, self.folder / "scan.o", "-o", main)
        for text, said in [("1 a\n 2", "in:1.3-2.20 0 ( 1 20 )"), ("1 ?", "in:1.3: stray 1 ( )"),
                           ("*" * 20000 + "1", "0 ( 400001 )"),
                           ("ab cd", "in:1.4-5: syntax error, unexpected WORD, expecting number 1 ( )")]:
            self.assertEqual(run(main, stdin=text).stdout, said + " copy1WORD")

    @needs_bison
    def test_it_writes_the_files_that_bison_does(self) -> None:
        for number, (directives, has_header) in enumerate([
            ("", True), ("", False), ('%require "3.2"', True), ('%require "3.0.4"', True),
            ("%define api.location.file none", True), ('%define api.location.file "where.h"', True),
            ('%define api.location.file "where.h"', False), ("%define api.location.type {int}", True),
        ]):
            grammar = self.write("a.yy", f"{directives}\n{SIMPLE}")
            theirs, ours = self.folder / f"bison{number}", self.folder / f"lrk{number}"
            theirs.mkdir()
            ours.mkdir()
            must(self, "bison", grammar, "-o", theirs / "a.cc", *["-d"] * has_header)
            self.lrk("convert", grammar, "--to", "program", "-o", ours / "a.cc",
                     *[f"--header={ours}/a.hh"] * has_header)
            self.assertEqual(sorted(os.listdir(ours)), sorted(os.listdir(theirs)), directives)

    def test_no_header_replaces_the_grammar(self) -> None:
        text = f'%define api.location.file "a.yy"\n{SIMPLE}'
        grammar = self.write("a.yy", text)
        self.lrk("convert", grammar, "--to", "program", "-o", self.folder / "a.cc", status=2)
        self.assertEqual((grammar.read_text(), list(self.folder.iterdir())), (text, [grammar]))


@needs_bison
@needs_flex
@unittest.skipUnless(CALC.exists(), "Bison's examples are not installed")
class BisonsCalc(ToolTest):
    def test_it_says_what_bisons_does(self) -> None:
        programs = []
        for name in "bison", "lrk":
            folder = Path(shutil.copytree(CALC, self.folder / name))
            files = [f"{folder}/parser.yy", "-o", f"{folder}/parser.cc", f"--header={folder}/parser.hh"]
            if name == "bison":
                must(self, "bison", *files)
            else:
                self.lrk("convert", "--to", "program", "--lines", *files)
            must(self, "flex", "-o", folder / "scanner.cc", folder / "scanner.ll")
            parts = "driver", "calc++", "parser", "scanner"
            whole = "".join(f'#include "{name}/{part}.cc"\n' for part in parts)
            must(self, *COMPILER, "-w", self.write("whole.cc", whole), "-o", folder / "main")
            programs.append(folder / "main")
        dice = random.Random(1)
        seen = ""
        for _ in range(100):
            words = "x := 2 \n y := ( x + one ) \n y * 7 - two".split(" ")
            for _ in range(dice.randrange(3)):
                words[dice.randrange(len(words))] = dice.choice([*words, "", "#", "9" * 20])
            wanted, found = (run(each, "-", stdin=" ".join(words)) for each in programs)
            self.assertEqual((found.stdout, found.stderr, found.returncode),
                             (wanted.stdout, wanted.stderr, wanted.returncode), words)
            seen += wanted.stdout + wanted.stderr
        for sign in "19\n", "expecting", "invalid character", "out of range":
            self.assertIn(sign, seen)
