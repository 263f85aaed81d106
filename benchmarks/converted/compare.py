"""Builds real grammars with Bison and with `lrk convert`, over one flex scanner, and compares the parsers.

Size is the code and data of the parser's object file. Time is the least of several runs in turns, on random
sentences, with the scanner's. Each figure of lrk's is a multiple of Bison's.
"""

import random
import resource
import subprocess
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Union

from workload import SKELETONS, Workload

INCLUDE = Path(__file__).resolve().parents[2] / "include"
MOST_SIZE, MOST_TIME = 3, 1.1
TEXT_SIZE, MOST_ROUNDS = 1_000_000, 100


class Conversion(NamedTuple):
    options: list[str]
    flags: list[str] = []  # The targets are for those that have none.


CONVERSIONS = {"C": {"lambdas": Conversion([]), "--lines": Conversion(["--lines"]),
                     "tuned": Conversion([], ["-DYY_BACK_END=lrk::tuned"])},
               "C++": {"class": Conversion([])}}


def call(*command: Union[str, Path], stdin: str = "") -> str:
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr[:2000]}")
    return done.stdout


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Parser:
    program: Path
    size: int
    compile_seconds: float
    seconds: float = float("inf")


def build(folder: Path, generate: list[Union[str, Path]], compiler: list[str]) -> Parser:
    """`folder` is made; its parent has the grammar and the scanner."""
    folder.mkdir()
    start = children_seconds()
    call(*generate, folder.parent / "parser.yy", "-o", folder / "parser.cc", f"--header={folder / 'parser.hh'}")
    call(*compiler, "-c", folder / "parser.cc", "-o", folder / "parser.o")
    seconds = children_seconds() - start
    call(*compiler, f"-I{folder}", folder.parent / "scanner.cc", folder / "parser.o", "-o", folder / "main")
    code, data = call("size", folder / "parser.o").splitlines()[1].split()[:2]
    return Parser(folder / "main", int(code) + int(data), seconds)


def text_for(workload: Workload, bison: Parser) -> str:
    dice = random.Random(1)
    text = ""
    for _ in range(MOST_ROUNDS):
        sentences = (workload.sentence(dice) for _ in range(1000))
        long_ones = "".join(each for each in sentences if each.count(" ") >= 20)
        text += call(bison.program, "filter", stdin=long_ones)
        if len(text) >= TEXT_SIZE:
            return text
    sys.exit("the parser takes too few of the random sentences")


def compare(workload: Workload, skeleton: str, folder: Path, arguments: Namespace) -> dict[str, Parser]:
    (folder / "parser.yy").write_text(workload.parser(SKELETONS[skeleton]), "utf-8")
    tables = "-Cf" if arguments.fast_scanner else "-Cem"
    call("flex", tables, "-o", folder / "scanner.cc", stdin=workload.scanner(SKELETONS[skeleton]))
    compiler = [arguments.compiler, "-std=c++20", "-O2", "-w", f"-I{INCLUDE}", "-idirafter", arguments.hana]
    parsers = {"Bison": build(folder / "bison", ["bison", "-Wnone"], compiler)}
    for name, (options, flags) in CONVERSIONS[skeleton].items():
        convert = [arguments.tool, "convert", "--to", "program", *options]
        parsers[name] = build(folder / name, convert, compiler + flags)
    text = text_for(workload, parsers["Bison"])
    totals = set()
    for _ in range(arguments.runs):
        for parser in parsers.values():
            total, seconds = call(parser.program, stdin=text).split()
            totals.add(total)
            parser.seconds = min(parser.seconds, float(seconds))
    if len(totals) != 1:
        sys.exit("the parsers' values differ")
    return parsers


def main() -> int:
    options = ArgumentParser(description=__doc__)
    options.add_argument("tool", help="the lrk program")
    options.add_argument("folder", type=Path, help="the grammars, as NAME.json")
    options.add_argument("--grammars", nargs="+", default=["lua", "jq", "awk", "go"])
    options.add_argument("--skeletons", nargs="+", choices=SKELETONS, default=SKELETONS)
    options.add_argument("--fast-scanner", action="store_true", help="give flex full tables, by -Cf")
    options.add_argument("--compiler", default="g++")
    options.add_argument("--hana", default="/usr/include", help="the folder that has boost/hana.hpp")
    options.add_argument("--runs", type=int, default=15)
    arguments = options.parse_args()
    if arguments.runs < 1:
        options.error("--runs must be at least 1")

    print("| Grammar | Rules | Skeleton | Bison's KB | Seconds to build | lrk | Size | Time | To build |")
    print("|---|--:|---|--:|--:|---|--:|--:|--:|")
    is_met = True
    for grammar in arguments.grammars:
        workload = Workload(arguments.folder / f"{grammar}.json")
        for skeleton in arguments.skeletons:
            with tempfile.TemporaryDirectory() as folder:
                parsers = compare(workload, skeleton, Path(folder), arguments)
            bison = parsers.pop("Bison")
            for name, parser in parsers.items():
                size, time = parser.size / bison.size, parser.seconds / bison.seconds
                is_met &= bool(CONVERSIONS[skeleton][name].flags) or (size <= MOST_SIZE and time <= MOST_TIME)
                print(f"| {grammar} | {len(workload.data['rules'])} | {skeleton} | {bison.size / 1000:.0f} "
                      f"| {bison.compile_seconds:.1f} | {name} | {size:.2f} | {time:.2f} "
                      f"| {parser.compile_seconds / bison.compile_seconds:.1f} |", flush=True)
    print(f"The default's target, at most {MOST_SIZE} times the size and {MOST_TIME} times the time, "
          f"is {'met' if is_met else 'missed'}.")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
