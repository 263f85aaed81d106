#!/usr/bin/env python3
"""Measures what real grammars cost to compile, and prints a Markdown table.

Times are CPU times, as multiples of the yardstick: g++ -O2 on a file with one std::regex_match.
  counts      the LALR(1) tables, checked against Bison's state and conflict counts (-fsyntax-only)
  recogniser  a lexer and lrk::accepts (-O2 -c)
  parser      a lexer, an action on every rule and lrk::parse (-O2 -c)
  sql         the same for the SQL grammars that the speed comparison runs, and with --tool also precomputed
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import sources

ROOT = Path(__file__).resolve().parents[2]
KINDS = {"counts": sources.counts_source, "recogniser": sources.recogniser_source,
         "parser": sources.parser_source}
MOST_RULES = 1000  # Larger grammars take minutes, and are measured only when named.
LRK_TABLES = r"^lrk::detail::compiled_columns<.*>::\w+$"
BISON_TABLES = r"^yy(pact|defact|pgoto|defgoto|table|check|stos|r1|r2)$"


@dataclass
class Cost:
    seconds: float
    megabytes: float


def run_once(command: list[str]) -> Cost:
    process = subprocess.Popen(command)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"this failed: {' '.join(command)}")
    units_per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / units_per_megabyte)


def compile_cost(compiler: str, source: Path, flags: list[str], repeats: int) -> Cost:
    """The quickest of several runs: other work on the machine only ever adds time."""
    command = [compiler, "-std=c++20", f"-I{ROOT / 'include'}", *flags, str(source)]
    return min((run_once(command) for _ in range(repeats)), key=lambda cost: cost.seconds)


def optimised(source: Path) -> list[str]:
    return ["-O2", "-c", "-o", str(source.with_suffix(".o"))]


def symbol_bytes(object_file: Path, names: str) -> int:
    listing = subprocess.run(["nm", "-SC", object_file], capture_output=True, text=True, check=True).stdout
    fields = (line.split(maxsplit=3) for line in listing.splitlines())
    return sum(int(field[1], 16) for field in fields if len(field) == 4 and re.search(names, field[3]))


def longest_symbol(object_file: Path) -> int:
    listing = subprocess.run(["nm", object_file], capture_output=True, text=True, check=True).stdout
    return max(len(line.split()[-1]) for line in listing.splitlines())


def bison_table_bytes(grammar: sources.Grammar, folder: Path) -> str:
    if not shutil.which("bison"):
        return "no Bison"
    source = folder / f"{grammar.name}.y"
    source.write_text(sources.bison_source(grammar), encoding="utf-8")
    code, object_file = source.with_suffix(".c"), source.with_suffix(".o")
    run_once(["bison", "-Wnone", "-o", str(code), str(source)])
    run_once(["cc", "-O2", "-c", "-o", str(object_file), str(code)])
    return f"{symbol_bytes(object_file, BISON_TABLES):,}"


def cost_cells(cost: Cost, rules: int, yardstick: float) -> list[str]:
    return [f"{cost.seconds:.1f}", f"{cost.seconds / yardstick:.2f}", f"{cost.megabytes:.0f}",
            f"{100 * cost.seconds / yardstick / rules:.2f}", f"{100 * cost.megabytes / rules:.0f}"]


def object_cells(object_file: Path) -> list[str]:
    return [f"{object_file.stat().st_size / 1024:.0f}", str(longest_symbol(object_file))]


def measure(grammar: sources.Grammar, kind: str, options: argparse.Namespace, folder: Path,
            yardstick: float) -> list[str]:
    source = folder / f"{grammar.name}_{kind}.cpp"
    source.write_text(KINDS[kind](grammar), encoding="utf-8")
    flags = ["-fsyntax-only"] if kind == "counts" else optimised(source)
    cost = compile_cost(options.compiler, source, flags, options.repeats)
    rules = len(grammar.rules)
    row = [grammar.name, str(rules), str(grammar.states), kind, *cost_cells(cost, rules, yardstick)]
    if kind == "counts":
        return [*row, "", "", "", ""]
    object_file = source.with_suffix(".o")
    return [*row, *object_cells(object_file), f"{symbol_bytes(object_file, LRK_TABLES):,}",
            bison_table_bytes(grammar, folder)]


def measure_sql(grammar: Path, precomputed: bool, options: argparse.Namespace, folder: Path,
                yardstick: float) -> list[str]:
    """The source is the speed comparison's own."""
    speed = ROOT / "benchmarks" / "speed"
    run_once([sys.executable, str(speed / "sql" / "generate.py"), str(grammar), str(folder / grammar.stem)])
    object_file = folder / "sql.o"
    flags = ["-O2", "-c", "-o", str(object_file), f"-I{speed}", f"-I{folder}", "-DSPEED_ENTRY=parse_sql",
             f"-DSPEED_SQL={grammar.stem}"]
    if precomputed:
        header = folder / "postgres_tables.hpp"
        run_once([str(options.tool), "precompute", str(grammar), "--output", str(header)])
        flags.append("-DSPEED_PRECOMPUTED")
    cost = compile_cost(options.compiler, speed / "sql" / "lrk.cpp", flags, options.repeats)
    rules = (folder / grammar.stem / "declarations.inc").read_text(encoding="utf-8").count("lrk::rule<")
    return [grammar.name, str(rules), "", "precomputed" if precomputed else "sql",
            *cost_cells(cost, rules, yardstick), *object_cells(object_file), "", ""]


def rows_of(kind: str, grammars: list[sources.Grammar], options: argparse.Namespace, folder: Path,
            yardstick: float) -> Iterator[list[str]]:
    if kind != "sql":
        for grammar in sorted(grammars, key=lambda grammar: len(grammar.rules)):
            yield measure(grammar, kind, options, folder, yardstick)
        return
    for name, precomputed in (("subset", False), ("postgres", False), ("postgres", True)):
        file = options.data / "sql" / f"{name}.lrk"
        if file.exists() and (options.tool or not precomputed):
            yield measure_sql(file, precomputed, options, folder, yardstick)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("grammars", nargs="*", help=f"by default, all of up to {MOST_RULES} rules")
    parser.add_argument("--compiler", default="g++")
    parser.add_argument("--kind", action="append", choices=[*KINDS, "sql"], help="by default, all but sql")
    parser.add_argument("--tool", type=Path, help="the lrk program, to precompute PostgreSQL's tables")
    parser.add_argument("--repeats", type=int, default=1, help="compile each file this often and keep the best")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--keep", type=Path, help="leave the generated files in this folder")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    for tool in ("g++", "nm", options.compiler):
        if not shutil.which(tool):
            parser.error(f"{tool} is not installed")
    return options


def main() -> int:
    options = read_options()
    known = {path.stem: sources.read_grammar(path) for path in (options.data / "grammars").glob("*.json")}
    if not known:
        print(f"skipping the real grammars: there are none in {options.data}")
    if unknown := set(options.grammars) - set(known):
        sys.exit(f"unknown: {', '.join(sorted(unknown))}; the grammars are {', '.join(sorted(known))}")
    names = options.grammars or [name for name in known if len(known[name].rules) <= MOST_RULES]
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        source = folder / "yardstick.cpp"
        source.write_text(sources.YARDSTICK, encoding="utf-8")
        yardstick = compile_cost("g++", source, optimised(source), options.repeats).seconds
        print(f"{options.compiler}; the yardstick takes {yardstick:.1f} s.\n")
        for label, text in sources.SMALL_FILES.items():
            source = folder / "small.cpp"
            source.write_text(text, encoding="utf-8")
            seconds = compile_cost(options.compiler, source, optimised(source), options.repeats).seconds
            print(f"{label}, at -O2: {seconds:.2f} s, {seconds / yardstick:.2f} yardsticks.\n")
        print("| Grammar | Rules | States | Kind | Seconds | Yardsticks | Peak MB | Yardsticks for 100 rules "
              "| MB for 100 rules | Object KB | Longest symbol | Table bytes | Bison's |\n"
              "|---|--:|--:|---|" + "--:|" * 9)
        for kind in options.kind or KINDS:
            for row in rows_of(kind, [known[name] for name in names], options, folder, yardstick):
                print("| " + " | ".join(row) + " |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
