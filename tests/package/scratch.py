"""What the tests of packaging share. CMakeLists.txt sets the environment that says where the programs are."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Union

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent
CMAKE = os.environ["LRK_CMAKE"]
COMPILE = os.environ["LRK_COMPILE"].split("|")
HANA = Path(os.environ["LRK_HANA_INCLUDE_DIR"])
LIBRARY_ALONE = ("-DLRK_BUILD_TESTS=OFF", "-DLRK_BUILD_EXAMPLES=OFF", "-DLRK_BUILD_TOOL=OFF")

Argument = Union[str, Path]


class ScratchTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.environment = {name: value for name, value in os.environ.items() if "boost" not in name.lower()}

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def call(self, *command: Argument, status: int = 0) -> str:
        """What the command prints on both streams."""
        done = subprocess.run(command, cwd=self.folder, env=self.environment, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", check=False)
        self.assertEqual(done.returncode, status, done.stdout[-4000:])
        return done.stdout

    def configure(self, source: Path, *options: str) -> Path:
        """Gives a new build folder. Nothing is downloaded unless the options allow it."""
        build = Path(tempfile.mkdtemp(dir=self.folder))
        self.call(CMAKE, "-S", source, "-B", build, f"-DCMAKE_CXX_COMPILER={COMPILE[0]}",
                  "-DCMAKE_CXX_COMPILER_WORKS=ON", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                  "-DFETCHCONTENT_FULLY_DISCONNECTED=ON", *options)
        return build
