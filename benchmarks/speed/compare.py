#!/usr/bin/env python3
"""Builds and runs the speed comparison, prints its tables in Markdown, and draws its chart on request."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from report.chart import draw_chart
from report.results import Result, Results
from report.tables import format_tables

HERE = Path(__file__).resolve().parent
SECONDS_PER_REPETITION = 0.05


def build(folder: Path, compiler: str, peers_only: bool, data: Path | None, jobs: int,
          settings: list[str]) -> Path:
    """Returns the folder that holds the program and its list of objects. The settings are for CMake."""
    configure = ["cmake", "-B", str(folder), f"-DCMAKE_CXX_COMPILER={compiler}", "-DCMAKE_BUILD_TYPE=Release",
                 *settings]
    if peers_only:
        configure += ["-S", str(HERE)]
    else:
        configure += ["-S", str(HERE.parents[1]), "-DLRK_BUILD_BENCHMARKS=ON", "-DLRK_BUILD_TESTS=OFF",
                      "-DLRK_BUILD_EXAMPLES=OFF", "-DLRK_SPEED_SQL=ON"]
    configure.append(f"-DLRK_DATA_DIR={data.resolve()}" if data else "-ULRK_DATA_DIR")
    subprocess.run(configure, check=True, stdout=sys.stderr)
    subprocess.run(["cmake", "--build", str(folder), "--target", "lrk_speed", "--parallel", str(jobs)],
                   check=True, stdout=sys.stderr)
    return folder if peers_only else folder / "benchmarks" / "speed"


def code_and_table_size(object_file: str) -> int:
    """The bytes of an object's code and initialised data, without unwind tables."""
    listing = subprocess.check_output(["size", "-A", object_file], text=True)
    sections = (line.split() for line in listing.splitlines() if line.startswith((".text", ".rodata", ".data")))
    return sum(int(size) for _name, size, _address in sections)


def read_sizes(folder: Path) -> dict[tuple[str, str], int]:
    """Sizes by task and contestant."""
    rows = (line.split("\t") for line in (folder / "objects.tsv").read_text().splitlines())
    return {(task, contestant): code_and_table_size(path) for task, contestant, path in rows}


def measure(folder: Path, repetitions: int, pattern: str) -> Results:
    """Runs all repetitions in a random order and keeps each benchmark's best: noise only ever adds time."""
    output = subprocess.check_output([
        str(folder / "lrk_speed"), "--benchmark_format=json", "--benchmark_enable_random_interleaving=true",
        f"--benchmark_repetitions={repetitions}", f"--benchmark_min_time={SECONDS_PER_REPETITION}",
        f"--benchmark_filter={pattern}"], text=True)
    if not output.strip():
        sys.exit(f"compare.py: no benchmark matches {pattern!r}")
    sizes = read_sizes(folder)
    results: Results = {}
    for run in sorted(json.loads(output)["benchmarks"], key=lambda run: int(run["family_index"])):
        if run.get("error_occurred"):
            sys.exit(f"compare.py: {run['name']}: {run['error_message']}")
        if run["run_type"] != "iteration":
            continue
        workload, sample, contestant = run["name"].split("/")
        size = sizes.get((workload, contestant))
        result = results.setdefault(workload, {}).setdefault(contestant, Result(size))
        result.speeds[sample] = max(result.speeds.get(sample, 0.0), run["bytes_per_second"] / 1e6)
        result.nanoseconds = min(result.nanoseconds, run["cpu_time"])
        result.allocations = max(result.allocations, round(run["allocations"]))
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compiler", default="g++", help="the C++ compiler (default: %(default)s)")
    parser.add_argument("--repetitions", type=int, default=15, help="runs of each (default: %(default)s)")
    parser.add_argument("--filter", default=".", metavar="REGEX", help="selects by workload/input/contestant")
    parser.add_argument("--svg", type=Path, metavar="FILE", help="also draws a bar chart")
    parser.add_argument("--data-dir", type=Path, metavar="DIR", help="the folder that holds json/large and sql")
    parser.add_argument("--build-dir", type=Path, metavar="DIR", help="builds there, and keeps the build")
    parser.add_argument("--jobs", type=int, default=1, help="parallel compilations (default: %(default)s)")
    parser.add_argument("--peers-only", action="store_true", help="builds without lrk")
    options = parser.parse_args()
    if options.repetitions < 1:
        parser.error("--repetitions must be at least 1")

    try:
        with tempfile.TemporaryDirectory(prefix="lrk-speed-") as scratch:
            folder = build(options.build_dir or Path(scratch), options.compiler, options.peers_only,
                           options.data_dir, options.jobs, ["-DLRK_SPEED_ONLY=.", "-DLRK_SPEED_OTHER="])
            results = measure(folder, options.repetitions, options.filter)
        version = subprocess.check_output([options.compiler, "--version"], text=True).splitlines()[0]
        conditions = f"{version}, -O2, best of {options.repetitions} runs"
        print(f"{conditions}.\n\n{format_tables(results)}")
        if options.svg:
            options.svg.write_text(draw_chart(results, conditions), encoding="utf-8")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"compare.py: {error}")


if __name__ == "__main__":
    main()
