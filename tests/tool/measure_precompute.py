"""Times `lrk precompute` against Bison, compiles a parser from the header, and checks it against `lrk parse`.

Usage: measure_precompute.py LRK GRAMMAR.json [COMPILER]

GRAMMAR.json is a grammar of the shared data, such as grammars/postgres.json. Times are CPU seconds.
It is too slow for the test suite.
"""

import json
import random
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Union

from shared_grammars import as_yacc

INCLUDE = Path(__file__).resolve().parents[2] / "include"
SENTENCES = 100

YARDSTICK = """
#include <regex>
bool matches(const std::string& s, const char* p) { return std::regex_match(s, std::regex(p)); }
"""

PARSER = """
#include <cstdio>
#include "grammar.hpp"
#include "tables.hpp"

struct stored : lrk::grammar<converted, lrk::precomputed<tables>> {};

int main() {
  for (static char line[1 << 16]; std::fgets(line, sizeof line, stdin) != nullptr; std::puts(""))
    if (lrk::parse<stored>(line))
      for (const auto rules = lrk::right_parse<stored>(line); const int rule : *rules) std::printf("%d ", rule);
}
"""


def output(*command: Union[str, Path], stdin: str = "", check: bool = True) -> str:
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, text=True, check=check,
                          stderr=None if check else subprocess.DEVNULL).stdout


def seconds(*command: Union[str, Path], runs: int = 1) -> float:
    times = []
    for _ in range(runs):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        output(*command)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return min(times)


def disagreements(lrk: str, grammar: Path, program: Path) -> int:
    """Compares right parses on sampled sentences, and on each of them less one token."""
    dice = random.Random(1)
    texts = output(lrk, "sample", grammar, "--count", str(SENTENCES), "--size", "60").splitlines()
    for words in [text.split() for text in texts]:
        gap = dice.randrange(len(words) or 1)
        texts.append(" ".join(words[:gap] + words[gap + 1:]))
    compiled = [line.split() for line in output(program, stdin="\n".join(texts) + "\n").splitlines()]
    engine = [output(lrk, "parse", grammar, "-f", "right-parse", stdin=text, check=False).split()
              for text in texts]
    differing = sum(compiled[index] != rules for index, rules in enumerate(engine))
    print(f"{len(texts)} texts, {sum(map(bool, engine))} accepted, {differing} parsed differently")
    return differing


def measure(lrk: str, source: Path, compiler: str, folder: Path) -> int:
    data = json.loads(source.read_text())
    bison = data["bison"]["lalr"]
    yacc, grammar, program = folder / "grammar.y", folder / "grammar.lrk", folder / "parser"
    yacc.write_text(f"%expect {bison['shift_reduce']}\n" + as_yacc(data))
    # Each token gets its name as a pattern, so that the header holds a lexer too.
    notation = output(lrk, "convert", yacc, "--to", "lrk")
    grammar.write_text("%skip /[ \\n]+/\n" + re.sub(r"(?m)^%token (\w+)$", r"%token \1 /\1/", notation))
    output(lrk, "convert", grammar, "--name", "converted", "-o", folder / "grammar.hpp")

    print(f"bison: {seconds('bison', '-Wnone', '-o', folder / 'parser.c', yacc, runs=3):.2f} s")
    for file in yacc, grammar:
        taken = seconds(lrk, "precompute", file, "--name", "tables", "-o", folder / "tables.hpp", runs=3)
        print(f"lrk precompute {file.name}: {taken:.2f} s")

    (folder / "yardstick.cpp").write_text(YARDSTICK)
    (folder / "parser.cpp").write_text(PARSER)
    yardstick = seconds("g++", "-std=c++20", "-O2", "-c", folder / "yardstick.cpp", "-o", program)
    taken = seconds(compiler, "-std=c++20", "-O2", f"-I{INCLUDE}", folder / "parser.cpp", "-o", program)
    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"{compiler} -O2: {taken:.1f} s, {taken / yardstick:.1f} yardsticks, {memory} MB")
    return 1 if disagreements(lrk, grammar, program) else 0


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(measure(sys.argv[1], Path(sys.argv[2]), (sys.argv[3:] or ["g++"])[0], Path(scratch)))
