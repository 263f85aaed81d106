"""Times lrk's LALR(1) tables beside `bison -fsyntax-only`, each as a whole process, in turns."""

import argparse
import os
import statistics
import subprocess
import sys

MEMORY_TARGET_MB = 200


def measure(command: list[str]) -> tuple[float, float]:
    """Runs a command, and returns its CPU seconds and its peak memory in MB.

    The kernel counts the forked interpreter too, so a peak as small as Python's own is an upper bound.
    """
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return usage.ru_utime + usage.ru_stime, peak_bytes / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables_build", help="the program made from build.cpp")
    parser.add_argument("bison")
    parser.add_argument("name", help="the grammar, in NAME.lrk and NAME.y")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")

    commands = {
        "lrk": [arguments.tables_build, f"{arguments.name}.lrk"],
        "Bison": [arguments.bison, "-fsyntax-only", "-Wnone", f"{arguments.name}.y"],
    }
    subprocess.run(commands["lrk"], check=True)
    runs: dict[str, list[tuple[float, float]]] = {who: [] for who in commands}
    for _ in range(arguments.runs):
        for who, command in commands.items():
            runs[who].append(measure(command))
    seconds = {who: statistics.median(time for time, _ in results) for who, results in runs.items()}
    memory = {who: max(peak for _, peak in results) for who, results in runs.items()}

    print(f"| {arguments.name} | CPU time, median of {arguments.runs} | Peak memory, at most |\n|---|--:|--:|")
    for who in commands:
        print(f"| {who} | {seconds[who]:.2f} s | {memory[who]:.0f} MB |")
    ratio = seconds["lrk"] / seconds["Bison"]
    met = ratio <= 1 and memory["lrk"] < MEMORY_TARGET_MB
    print(f"lrk takes {ratio:.2f} of Bison's time. The target, at most 1 in under {MEMORY_TARGET_MB} MB, "
          f"is {'met' if met else 'missed'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
