"""Builds a yacc program twice: with Bison, and with `lrk convert`."""

import shutil
import unittest
from collections.abc import Sequence
from pathlib import Path

from harness import COMPILER, Argument, ToolTest, run

needs_flex = unittest.skipUnless(shutil.which("flex"), "flex is not installed")


def must(test: ToolTest, *command: Argument) -> str:
    done = run(*command)
    test.assertEqual(done.returncode, 0, (done.stdout + done.stderr)[:4000])
    return done.stdout


def both_parsers(test: ToolTest, grammar: Path, *flags: str, options: Sequence[str] = ()) -> tuple[Path, Path]:
    """Bison's program and lrk's, which alone gets the compiler's `flags` and the `options` of `convert`.

    A flex scanner beside the grammar is compiled as C, with each one's header.
    """
    scanner = grammar.parent / "scan.l"
    for folder in test.folder / "bison", test.folder / "lrk":
        folder.mkdir(exist_ok=True)
        source, header = folder / "parser.c", folder / f"{grammar.stem}.h"
        paths = [f"-I{grammar.parent}", f"-I{folder}"]
        if folder.name == "bison":
            must(test, "bison", "-Wnone", "-o", source, grammar, f"--header={header}")
            compiler = ["cc"] if grammar.suffix == ".y" else [*COMPILER, "-x", "c++"]
        else:
            test.lrk("convert", grammar, "--to", "program", "-o", source, "--header", header, *options)
            compiler = [*COMPILER, *flags, "-x", "c++"]
        objects: list[Argument] = []
        if scanner.exists():
            must(test, "flex", "-o", folder / "scan.c", f"--header-file={folder / 'scan.h'}", scanner)
            must(test, "cc", "-c", "-o", folder / "scan.o", folder / "scan.c", *paths)
            objects = ["-x", "none", folder / "scan.o"]
        must(test, *compiler, "-w", *paths, source, *objects, "-lm", "-o", folder / "main")
    return test.folder / "bison/main", test.folder / "lrk/main"
