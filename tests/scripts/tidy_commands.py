"""Writes a compile database with one command for each of the project's own sources.

Usage: tidy_commands.py DATABASE FOLDER

clang-tidy would check a file once for each target that has it, and a benchmark's source has up to eleven.
"""

import json
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [ROOT / name for name in ("benchmarks", "examples", "tests", "tools")]


def main(database: Path, folder: Path) -> None:
    commands = {entry["file"]: entry for entry in json.loads(database.read_text("utf-8"))
                if any(Path(entry["file"]).resolve().is_relative_to(own) for own in FOLDERS)}
    if not commands:
        sys.exit(f"{database} has none of the project's sources")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "compile_commands.json").write_text(json.dumps(list(commands.values())), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
