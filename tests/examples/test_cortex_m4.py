"""Links examples/commands.cpp for a Cortex-M4, and prints and checks its size."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMPILER = "arm-none-eabi-g++"
TARGET = ["-mcpu=cortex-m4", "-mthumb", "--specs=nano.specs"]
FLAGS = ["-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Os", "-fno-exceptions", "-fno-rtti",
         "-ffunction-sections", "-fdata-sections", "-nostartfiles",
         "-Wl,--gc-sections,--entry=entry,--defsym=uart=0x40011000"]
# Any firmware has these already.
C_LIBRARY = ("memcpy", "memset", "strlen")


def has_toolchain() -> bool:
    """Debian packages the compiler, its C library and its C++ library separately."""
    if shutil.which(COMPILER) is None:
        return False
    probe = subprocess.run([COMPILER, *TARGET, "-xc++", "-fsyntax-only", "-"], input=b"#include <string_view>",
                           capture_output=True, check=False)
    return probe.returncode == 0


@dataclass
class Image:
    flash: int
    sizes: dict[str, int]
    kinds: dict[str, str]

    @property
    def own(self) -> int:
        return self.flash - sum(self.sizes.get(name, 0) for name in C_LIBRARY)


def link(*defines: str) -> Image:
    with tempfile.TemporaryDirectory() as folder:
        # Boost alone: the rest of the host's include folder is not for this target.
        Path(folder, "boost").symlink_to(Path(os.environ.get("LRK_HANA_INCLUDE_DIR", "/usr/include"), "boost"))
        elf = str(Path(folder, "commands.elf"))
        subprocess.run([COMPILER, *TARGET, *FLAGS, *defines, f"-I{HERE.parent.parent / 'include'}",
                        "-isystem", folder, str(HERE / "board.cpp"), "-o", elf], check=True)
        text, data = subprocess.check_output(["arm-none-eabi-size", elf], text=True).splitlines()[1].split()[:2]
        listing = subprocess.check_output(["arm-none-eabi-nm", "--size-sort", elf], text=True)
    symbols = [line.split() for line in listing.splitlines()]
    return Image(int(text) + int(data), {name: int(size, 16) for size, _, name in symbols},
                 {name: kind for _, kind, name in symbols})


@unittest.skipUnless(has_toolchain(), "needs gcc-arm-none-eabi and libstdc++-arm-none-eabi-newlib")
class CortexM4(unittest.TestCase):
    def test_the_program_has_no_allocator_and_no_static_state(self) -> None:
        image = link()
        print(f"the whole program: {image.flash} bytes, {image.own} without {', '.join(C_LIBRARY)}")
        unwanted = re.compile(r"alloc(_r)?$|sbrk|^_Zn[wa]|^_Zd[la]|^__cxa_|^_GLOBAL__sub_I")
        self.assertEqual([name for name in image.sizes if unwanted.search(name)], [])
        self.assertEqual([name for name, kind in image.kinds.items() if kind in "bBdD"], [])

    def test_the_parser_and_its_tables_are_under_4_kb(self) -> None:
        image = link("-DPARSER_ALONE")
        print(f"parser, tables and actions: {image.flash} bytes, {image.own} without {', '.join(C_LIBRARY)}")
        self.assertTrue(any("compiled_dfa" in name for name in image.sizes), "the linker dropped the parser")
        self.assertLess(image.flash, 4096)
