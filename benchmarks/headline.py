#!/usr/bin/env python3
"""Prints the headline speeds, sizes and compile times, beside those of the headers of another checkout.

Both are given this checkout's benchmarks, and are measured by turns in one run. It takes about ten minutes.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
sys.path[:0] = [str(HERE / "compile"), str(HERE / "speed")]

import compare  # noqa: E402
import measure  # noqa: E402
import sources  # noqa: E402
from report.results import CALL_WORKLOADS, TITLES, Results  # noqa: E402

PEERS = {"sql_subset": "Bison + re2c", "sql_postgres": "Bison + re2c", "language": "Bison + re2c",
         "lua": "Bison + re2c", "json_actions": "Bison + re2c", "json_call_actions": "Hand-written"}
CONTESTANTS = f"^({'|'.join(PEERS)})_(lrk|bison_re2c|hand_written)$"
OURS = ("lrk", "lrk (other)")
"""The labels of one contestant with each checkout's headers."""

Row = list[str]


@dataclass
class Program:
    title: str
    source: Path
    flags: list[str] = field(default_factory=lambda: ["-O2"])


def speed_rows(results: Results, count: int) -> Iterator[Row]:
    for workload, peer in PEERS.items():
        if any(name not in results.get(workload, {}) for name in (peer, *OURS[:count])):
            continue
        theirs = results[workload][peer].mean_speed
        ours = [results[workload][label] for label in OURS[:count]]
        if workload in CALL_WORKLOADS:
            ratios = (f"{theirs / each.mean_speed:.2f}" for each in ours)
            yield [f"{TITLES[workload]}: time over {peer}", *ratios]
            continue
        yield [f"{TITLES[workload]}: speed over {peer}", *(f"{each.mean_speed / theirs:.2f}" for each in ours)]
        yield ["The same, KB", *(f"{(each.size or 0) / 1000:.1f}" for each in ours)]


class Compiling:
    """Compiles programs with the headers of each checkout."""

    def __init__(self, options: argparse.Namespace, checkouts: list[Path], folder: Path) -> None:
        self.compiler, self.repeats = options.compiler, options.repeats
        self.checkouts, self.folder = checkouts, folder
        source = self.write("yardstick.cpp", sources.YARDSTICK)
        self.yardstick = measure.compile_cost("g++", source, measure.optimised(source), self.repeats).seconds

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def command(self, checkout: Path, *arguments: object) -> list[str]:
        return [self.compiler, "-std=c++20", "-w", f"-I{checkout / 'include'}", *map(str, arguments)]

    def time_cell(self, seconds: float) -> str:
        return f"{seconds / self.yardstick:.2f} ({seconds:.1f} s)"

    def cost(self, program: Program, checkout: Path) -> tuple[float, int]:
        """The CPU seconds, and the bytes of code and tables."""
        output = self.folder / "program.o"
        command = self.command(checkout, *program.flags, "-c", program.source, "-o", output)
        return measure.run_once(command).seconds, compare.code_and_table_size(str(output))

    def rows(self, program: Program) -> Iterator[Row]:
        turns = [[self.cost(program, checkout) for checkout in self.checkouts] for _ in range(self.repeats)]
        best = [min(costs) for costs in zip(*turns)]
        yield [f"{program.title}: yardsticks", *(self.time_cell(seconds) for seconds, _ in best)]
        if "-O2" in program.flags:
            yield ["The same, KB", *(f"{size / 1000:.1f}" for _, size in best)]

    def further_parser_row(self) -> Row:
        """The second parser is the first with one keyword changed, so it shares no table and no hub."""
        first = (HERE / "speed" / "json" / "lrk.cpp").read_text(encoding="utf-8")
        second = (first.replace("'null'", "'none'").replace("speed::json {", "speed::json::second {")
                  .replace("json::grammar", "json::second::grammar").replace("SPEED_ENTRY", "parse_second")
                  .replace(" run", " run_second"))
        flags = ["-O2", f"-I{HERE / 'speed'}", "-DSPEED_ENTRY=parse_first", "-DSPEED_SINK=tally",
                 "-DSPEED_BACK_END=tuned"]
        one, two = (Program("", self.write(f"json_{i}.cpp", text), flags)
                    for i, text in enumerate((first, first + second)))
        added = (self.cost(two, each)[1] - self.cost(one, each)[1] for each in self.checkouts)
        return ["KB for a further JSON parser", *(f"{size / 1000:.1f}" for size in added)]

    def cached_row(self, example: Path) -> Row:
        """With the precompiled header of `lrk::table_cache`, which a change of an action leaves valid."""
        writer = self.write("writer.cpp", f'#define main example_main\n#include "{example}"\n#undef main\n'
                            "#include <lrk/cache.hpp>\n"
                            "int main() { std::fputs(lrk::table_cache<python::grammar>().c_str(), stdout); }\n")
        row = ["The same with cached tables"]
        for checkout in self.checkouts:
            if not (checkout / "include" / "lrk" / "cache.hpp").exists():
                row.append("n/a")
                continue
            measure.run_once(self.command(checkout, writer, "-o", self.folder / "writer"))
            cache = self.write("cache.hpp", subprocess.check_output([self.folder / "writer"], text=True))
            measure.run_once(self.command(checkout, "-x", "c++-header", cache, "-o", f"{cache}.gch"))
            program = Program("", example, ["-include", str(cache)])
            row.append(self.time_cell(min(self.cost(program, checkout)[0] for _ in range(self.repeats))))
        return row

    def sql_programs(self, data: Path) -> Iterator[Program]:
        grammar = data / "sql" / "subset.lrk"
        if not grammar.exists():
            return
        measure.run_once([sys.executable, str(HERE / "speed" / "sql" / "generate.py"), str(grammar),
                          str(self.folder / "subset")])
        flags = ["-O2", f"-I{HERE / 'speed'}", f"-I{self.folder}", "-DSPEED_ENTRY=parse_sql",
                 "-DSPEED_SQL=subset"]
        yield Program("SQL of 616 rules", HERE / "speed" / "sql" / "lrk.cpp", flags)
        yield Program("The same with two more entry points", HERE / "speed" / "sql" / "lrk.cpp",
                      [*flags, "-DSPEED_MORE_ENTRIES"])

    def all_rows(self, data: Path) -> Iterator[Row]:
        yield self.further_parser_row()
        readme = re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)[0]
        python = ROOT / "examples" / "python.cpp"
        for program in [Program("A JSON recogniser", self.write("json.cpp", sources.JSON_RECOGNISER)),
                        Program("The README's program", self.write("readme.cpp", readme)),
                        *self.sql_programs(data), Program("The Python example", python),
                        Program("The Python example at -O0", python, [])]:
            yield from self.rows(program)
        yield self.cached_row(python)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", nargs="?", type=Path, help="another checkout of lrk")
    parser.add_argument("--compiler", default="g++")
    parser.add_argument("--repeats", type=int, default=2, help="compile each file this often and keep the best")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--build-dir", type=Path, metavar="DIR", help="builds there, and keeps the build")
    options = parser.parse_args()
    if options.other and not (options.other / "include" / "lrk" / "lrk.hpp").exists():
        parser.error(f"{options.other} is no checkout of lrk")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    return options


def print_row(cells: Row) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    options = read_options()
    checkouts = [ROOT, *([options.other.resolve()] if options.other else [])]
    with tempfile.TemporaryDirectory(prefix="lrk-headline-") as scratch:
        other = checkouts[1] if options.other else ""
        built = compare.build(options.build_dir or Path(scratch, "build"), options.compiler, False,
                              options.data, jobs=2,
                              settings=[f"-DLRK_SPEED_ONLY={CONTESTANTS}", f"-DLRK_SPEED_OTHER={other}"])
        results = compare.measure(built, 25, ".")
        compiling = Compiling(options, checkouts, Path(scratch))
        print(f"{options.compiler}; a yardstick is {compiling.yardstick:.1f} s.\n")
        print_row(["Work", "This", "Other"][:len(checkouts) + 1])
        print_row(["---", *["--:"] * len(checkouts)])
        for row in speed_rows(results, len(checkouts)):
            print_row(row)
        for row in compiling.all_rows(options.data):
            print_row(row)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"headline.py: {error}")
