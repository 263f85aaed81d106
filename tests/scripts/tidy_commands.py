"""Writes a compile database in which clang-tidy meets each of the project's own sources once.

Usage: tidy_commands.py DATABASE FOLDER

It would check a file once for each target that has it, and a benchmark's source has up to eleven. And it
takes seconds over the headers of any file, so the tests of one target are joined, each in its own namespace.
"""

import json
import re
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [ROOT / name for name in ("benchmarks", "examples", "tests", "tools")]
INCLUDE = re.compile(r"^#include .*", re.M)
# What cannot stand inside another namespace.
GLOBAL_ONLY = re.compile(r'^(namespace lrk|template <>|extern "C"|#define|.*operator (new|delete))', re.M)

Command = dict[str, str]


def can_be_joined(source: Path) -> bool:
    is_test = source.name.endswith("_test.cpp") or source.parent.name == "mistakes"
    return is_test and not GLOBAL_ONLY.search(source.read_text("utf-8"))


def joined(commands: list[Command], whole: Path) -> Command:
    """The headers come first, so that the files' own includes add nothing inside their namespaces."""
    sources = [Path(command["file"]) for command in commands]
    headers = dict.fromkeys(line for source in sources for line in INCLUDE.findall(source.read_text("utf-8")))
    parts = [f'namespace file_{number} {{\n#include "{source}" // NOLINT(bugprone-suspicious-include)\n}}'
             for number, source in enumerate(sources)]
    whole.write_text("\n".join([*headers, *parts, ""]), "utf-8")
    line = commands[0]["command"].replace(commands[0]["file"], str(whole))
    return {**commands[0], "file": str(whole), "command": f'{line} -iquote "{sources[0].parent}"'}


def main(database: Path, folder: Path) -> None:
    own = {entry["file"]: entry for entry in json.loads(database.read_text("utf-8"))
           if any(Path(entry["file"]).resolve().is_relative_to(root) for root in FOLDERS)}
    if not own:
        sys.exit(f"{database} has none of the project's sources")
    groups: dict[tuple[str, str], list[Command]] = defaultdict(list)
    for name, entry in own.items():
        flags = entry["command"].split(" -o ")[0]
        groups[(str(Path(name).parent) if can_be_joined(Path(name)) else name, flags)].append(entry)
    folder.mkdir(parents=True, exist_ok=True)
    commands = [group[0] if len(group) == 1 else joined(group, folder / f"joined_{number}.cpp")
                for number, group in enumerate(groups.values())]
    (folder / "compile_commands.json").write_text(json.dumps(commands), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
