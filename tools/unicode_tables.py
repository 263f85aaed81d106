#!/usr/bin/env python3
"""Writes lrk's three headers of Unicode data from the database and the notice of Debian's unicode-data.

Usage: tools/unicode_tables.py [--check]    (--check only tells whether the headers are as it would write them)
"""

import re
import sys
import textwrap
from pathlib import Path

DATABASE = Path("/usr/share/unicode")
COPYRIGHT = Path("/usr/share/doc/unicode-data/copyright")
HEADERS = Path(__file__).resolve().parent.parent / "include/lrk"
CATEGORIES = DATABASE / "extracted/DerivedGeneralCategory.txt"
CORE_PROPERTIES = DATABASE / "DerivedCoreProperties.txt"
EMOJI = DATABASE / "emoji/emoji-data.txt"

# Letters and signs that fonts draw as an ASCII character, although no decomposition says so. Model-labelled.
DRAWN_ALIKE = (
    "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7\u03bd\u03bf"
    "\u03f2\u03f3\u0405\u0406\u0408\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0423"
    "\u0425\u0430\u0435\u043e\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04bb\u04cf\u0501\u051b\u051d"
    "\u00b4\u00d7\u0131\u01c0\u01c3\u0251\u0261\u02b9\u02ba\u02bb\u02bc\u02c6\u02dc\u201a\u201e\u2032"
    "\u2033\u2044\u2212\u2215\u2216\u2217\u2223\u2236\u223c")


def runs_in(path: Path) -> list[tuple[int, int, str]]:
    """The first and the last code point of each line of a property file, and their value."""
    lines = re.findall(r"^(\w+)(?:\.\.(\w+))? *; *(\w+)", path.read_text("utf-8"), re.MULTILINE)
    return [(int(first, 16), int(last or first, 16), value) for first, last, value in lines]


def having(path: Path, *values: str) -> set[int]:
    """The code points to which a property file gives one of the values."""
    return {code for first, last, value in runs_in(path) if value in values for code in range(first, last + 1)}


def decomposing_to_ascii(path: Path) -> set[int]:
    """Those that are another form of ASCII, and not a raised, lowered or enclosed one."""
    found = set()
    for fields in (line.split(";") for line in path.read_text("utf-8").splitlines()):
        form = re.fullmatch(r"(?:<(?:compat|font|wide|small)> )?((?:00[2-7]. ?)+)", fields[5])
        if form:
            found.add(int(fields[0], 16))
    return found


def array(declaration: str, comment: str, entries: list[str]) -> str:
    rows = textwrap.fill(",".join(entries).replace(",", ", "), 110, initial_indent="    ",
                         subsequent_indent="    ")
    return f"/// {comment}\ninline constexpr {declaration}[] = {{\n{rows}}};\n"


def edges_of(members: set[int]) -> list[int]:
    return sorted(members ^ {member + 1 for member in members})


def character_set(name: str, comment: str, members: set[int]) -> str:
    return array(f"int {name}", comment, [f"0x{edge:X}" for edge in edges_of(members)])


def header(comment: str, *definitions: str) -> str:
    version = re.findall(r"\d+\.\d+", CATEGORIES.read_text("utf-8"))[0]
    return (f"// Extracted by tools/unicode_tables.py from the Unicode Character Database {version}, "
            f"(c) Unicode, Inc.\n// {comment}\n#pragma once\n\n"
            "namespace lrk::detail {\n\n// clang-format off\n"
            + "\n".join(definitions) + "// clang-format on\n\n} // namespace lrk::detail\n")


def appearance() -> str:
    invisible = (having(CATEGORIES, "Cc", "Cf", "Zs", "Zl", "Zp") - {ord(" ")} | {0x2800}
                 | having(CORE_PROPERTIES, "Default_Ignorable_Code_Point"))
    combining = having(CATEGORIES, "Mn", "Me") | having(DATABASE / "HangulSyllableType.txt", "V", "T")
    alike = (decomposing_to_ascii(DATABASE / "UnicodeData.txt") | having(CATEGORIES, "Pd", "Pi", "Pf")
             | {ord(c) for c in DRAWN_ALIKE}) - set(range(128)) - invisible
    return header(
        "Its notice is in lexer/case_runs.hpp. Each set is the code points at which membership changes.",
        character_set("invisible_characters", "Controls, format characters, and blanks other than the space.",
                      invisible),
        character_set("combining_characters", "They take no cell of their own.", combining - invisible),
        character_set("wide_characters", "They take two cells.",
                      having(DATABASE / "EastAsianWidth.txt", "W", "F")),
        character_set("ascii_lookalikes", "They are easily taken for ASCII.", alike))


def case_runs() -> str:
    runs: list[list[int]] = []
    for found in re.findall(r"^(\w+); [CS]; (\w+);", (DATABASE / "CaseFolding.txt").read_text("utf-8"), re.M):
        code, folded = (int(number, 16) for number in found)
        if folded < 128:
            continue
        last, distance = (folded, 0) if folded == code + 1 else (code, folded - code)
        if runs and runs[-1][1:] == [code - 1, distance]:
            runs[-1][1] = last
        else:
            runs.append([code, last, distance])
    text = COPYRIGHT.read_text("utf-8")
    notice = text[text.index("COPYRIGHT AND PERMISSION NOTICE"):].replace("Copyrigh ©", "Copyright (c)")
    paragraphs = [textwrap.fill(" ".join(part.split()), 105) for part in notice.strip().split("\n\n")]
    return header(
        "The data is modified: it is a selection, in another form.\n//\n// "
        + "\n\n".join(paragraphs).replace("\n", "\n// ").replace("// \n", "//\n"),
        array("int case_runs",
              "Simple case folding beyond ASCII, three numbers a run: its first and last characters, and what\n"
              "/// folding adds to each. If that is 0, the run is of pairs, and the first folds to the second.",
              [f"0x{first:X},0x{last:X},{distance}" for first, last, distance in runs]))


def scripts() -> list[str]:
    aliases = re.findall(r"^sc *; *(\w+) *; *(\w+)",
                         (DATABASE / "PropertyValueAliases.txt").read_text("utf-8"), re.M)
    numbers = {long: number for number, (_, long) in enumerate(aliases)}
    by_code = [numbers["Unknown"]] * (sys.maxunicode + 1)
    for first, last, script in runs_in(DATABASE / "Scripts.txt"):
        by_code[first:last + 1] = [numbers[script]] * (last + 1 - first)
    return [
        array("const char* script_names", "The short and the long name of each script.",
              [f'"{short}","{long}"' for short, long in aliases]),
        array("int script_changes", "Where the script changes: the code point times 256, plus the new one.",
              [f"0x{256 * code + number:X}" for code, number in enumerate(by_code)
               if code == 0 or by_code[code - 1] != number])]


def properties() -> str:
    aliases = re.findall(r"^gc *; *(\w+) *; *(\w+)[^#\n]*(?:# (.*))?",
                         (DATABASE / "PropertyValueAliases.txt").read_text("utf-8"), re.M)
    categories = [short for short, _, parts in aliases if not parts]
    changes = sorted((edge, number) for number, category in enumerate(categories)
                     for edge in edges_of(having(CATEGORIES, category))[::2])
    masks = [sum(1 << categories.index(part) for part in (parts or short).split(" | "))
             for short, _, parts in aliases]
    return header(
        "Its notice is in lexer/case_runs.hpp. Each set is the code points at which membership changes.",
        array("const char* category_names", "The short and the long name of each category, or group of them.",
              [f'"{short}","{long}"' for short, long, _ in aliases]),
        array("int category_masks", "For each of those, a bit for each category in it.",
              [f"0x{mask:X}" for mask in masks]),
        array("int category_changes", "Where the category changes: the code point times 32, plus the new one.",
              [f"0x{32 * edge + number:X}" for edge, number in changes]),
        *scripts(),
        *(character_set(f"{name.lower()}_characters", name, having(path, name))
          for name, path in [("XID_Start", CORE_PROPERTIES), ("XID_Continue", CORE_PROPERTIES),
                             ("ID_Start", CORE_PROPERTIES), ("ID_Continue", CORE_PROPERTIES),
                             ("Alphabetic", CORE_PROPERTIES), ("White_Space", DATABASE / "PropList.txt"),
                             ("Emoji_Presentation", EMOJI), ("Extended_Pictographic", EMOJI)]))


def main(check: bool) -> int:
    for name, text in [("support/unicode_ranges.hpp", appearance()), ("lexer/case_runs.hpp", case_runs()),
                       ("lexer/property_tables.hpp", properties())]:
        if not check:
            (HEADERS / name).write_text(text, "utf-8")
        elif (HEADERS / name).read_text("utf-8") != text:
            print(f"{name} is not what tools/unicode_tables.py writes")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(bool(sys.argv[1:])) if sys.argv[1:] in ([], ["--check"]) else __doc__)
