#!/usr/bin/env python3
"""Writes include/lrk/support/unicode_ranges.hpp, to standard output, from the Unicode Character Database.

Usage: tools/unicode_ranges.py [FOLDER]    (default: that of Debian's unicode-data)
"""

import re
import sys
import textwrap
from pathlib import Path

# Letters and signs that fonts draw as an ASCII character, although no decomposition says so. Model-labelled.
DRAWN_ALIKE = (
    "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7\u03bd\u03bf"
    "\u03f2\u03f3\u0405\u0406\u0408\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0423"
    "\u0425\u0430\u0435\u043e\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04bb\u04cf\u0501\u051b\u051d"
    "\u00b4\u00d7\u0131\u01c0\u01c3\u0251\u0261\u02b9\u02ba\u02bb\u02bc\u02c6\u02dc\u201a\u201e\u2032"
    "\u2033\u2044\u2212\u2215\u2216\u2217\u2223\u2236\u223c")


def having(path: Path, *values: str) -> set[int]:
    """The code points to which a property file gives one of the values."""
    found: set[int] = set()
    text = path.read_text("utf-8")
    for first, last, value in re.findall(r"^(\w+)(?:\.\.(\w+))? *; *(\w+)", text, re.MULTILINE):
        if value in values:
            found.update(range(int(first, 16), int(last or first, 16) + 1))
    return found


def decomposing_to_ascii(path: Path) -> set[int]:
    """Those that are another form of ASCII, and not a raised, lowered or enclosed one."""
    found = set()
    for fields in (line.split(";") for line in path.read_text("utf-8").splitlines()):
        form = re.fullmatch(r"(?:<(?:compat|font|wide|small)> )?((?:00[2-7]. ?)+)", fields[5])
        if form:
            found.add(int(fields[0], 16))
    return found


def array(name: str, comment: str, members: set[int]) -> str:
    edges = sorted(members ^ {member + 1 for member in members})
    rows = textwrap.fill(", ".join(f"0x{edge:X}" for edge in edges), 110, initial_indent="    ",
                         subsequent_indent="    ")
    return f"/// {comment}\ninline constexpr int {name}[] = {{\n{rows}}};\n"


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode")
    categories, widths = folder / "extracted/DerivedGeneralCategory.txt", folder / "EastAsianWidth.txt"
    version = re.findall(r"\d+\.\d+", widths.read_text("utf-8"))[0]
    invisible = (having(categories, "Cc", "Cf", "Zs", "Zl", "Zp") - {ord(" ")} | {0x2800}
                 | having(folder / "DerivedCoreProperties.txt", "Default_Ignorable_Code_Point"))
    combining = having(categories, "Mn", "Me") | having(folder / "HangulSyllableType.txt", "V", "T")
    alike = (decomposing_to_ascii(folder / "UnicodeData.txt") | having(categories, "Pd", "Pi", "Pf")
             | {ord(c) for c in DRAWN_ALIKE}) - set(range(128)) - invisible
    print(f"// Written by tools/unicode_ranges.py from the Unicode Character Database {version}, "
          "(c) Unicode, Inc.\n"
          "// Each set is the code points at which membership changes, in order.\n"
          "#pragma once\n\nnamespace lrk::detail {\n\n// clang-format off")
    print(array("invisible_characters", "Controls, format characters, and blanks other than the space.",
                invisible))
    print(array("combining_characters", "They take no cell of their own.", combining - invisible))
    print(array("wide_characters", "They take two cells.", having(widths, "W", "F")))
    print(array("ascii_lookalikes", "They are easily taken for ASCII.", alike), end="")
    print("// clang-format on\n\n} // namespace lrk::detail")


if __name__ == "__main__":
    main()
