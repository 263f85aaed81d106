"""Writes a compile database in which clang-tidy meets each of the project's own sources once, and lists them.

Usage: tidy_commands.py DATABASE FOLDER

It would check a file once for each target that has it, and a benchmark's source has up to eleven. Of the
generated sources, only those that join the project's own are checked. A source that another includes
is checked there.
"""

import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [ROOT / name for name in ("benchmarks", "examples", "tests", "tools")]


def is_own(source: Path) -> bool:
    return source.name.startswith("joined_") or any(source.is_relative_to(folder) for folder in FOLDERS)


def main(database: Path, folder: Path) -> None:
    own = {entry["file"]: entry for entry in json.loads(database.read_text("utf-8"))
           if is_own(Path(entry["file"]).resolve())}
    included = {(Path(name).parent / other).resolve() for name in own
                for other in re.findall(r'^#include "(.*\.cpp)"', Path(name).read_text("utf-8"), re.MULTILINE)}
    own = {name: entry for name, entry in own.items() if Path(name).resolve() not in included}
    if not own:
        sys.exit(f"{database} has none of the project's sources")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "compile_commands.json").write_text(json.dumps(list(own.values())), "utf-8")
    print("\n".join(sorted(own, key=lambda name: "joined_" not in name)))  # The longest first.


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
