"""Installs a build, moves the prefix and uses it. The argument is the build's program."""

import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve().parent

SCENE = """{"render": {"resolution": [48, 32]}, "objects": [{"type": "sphere", "material":
  {"type": "lambertian", "color": {"type": "image", "filename": "wood.jpg"}}}]}"""


def output_of(*words: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(words, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


class InstallTest(unittest.TestCase):
    root: Path
    prefix: Path
    veneer: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.root = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.root)
        output_of("cmake", "--install", BUILD, "--prefix", cls.root / "first")
        cls.prefix = (cls.root / "first").rename(cls.root / "moved here")
        cls.veneer = cls.root / "link"
        cls.veneer.symlink_to(cls.prefix / "bin/veneer")

    def completions(self, *words: str) -> list[str]:
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    _veneer veneer "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        return output_of("bash", "-c", script,
                         self.prefix / "share/bash-completion/completions/veneer", "veneer",
                         *words).split()

    def test_a_jpeg_is_read_by_the_installed_module(self) -> None:
        (self.root / "scene.json").write_text(SCENE)
        output_of(self.veneer, "bake", "wood", "-o", "wood.jpg", folder=self.root)
        for program, picture in (self.veneer, "installed.png"), (BUILD / "veneer", "built.png"):
            output_of(program, "render", "scene.json", "-o", picture, folder=self.root)
        self.assertEqual((self.root / "installed.png").read_bytes(),
                         (self.root / "built.png").read_bytes())

        # Without its own module it must fail, and not fall back on the build's.
        module = self.prefix / "lib/veneer/oiio.so"
        self.addCleanup(module.rename(self.root / "hidden").rename, module)
        outcome = subprocess.run([self.veneer, "check", "scene.json"], cwd=self.root,
                                 capture_output=True, text=True)
        self.assertIn("a part of veneer is missing", outcome.stderr)

    def test_the_examples_have_all_their_files(self) -> None:
        scenes = self.prefix / "share/veneer/scenes"
        self.assertTrue((scenes / "scene.schema.json").is_file())
        output_of(self.veneer, "check", scenes / "showcase.json", folder=self.root)

    def test_the_plain_program_links_neither_mpi_nor_the_build(self) -> None:
        libraries = output_of("ldd", self.veneer)
        self.assertIn("embree", libraries)
        self.assertNotIn("mpi", libraries)
        self.assertNotIn(str(BUILD), libraries)

    def test_the_man_page_and_completion_have_every_option(self) -> None:
        page = (self.prefix / "share/man/man1/veneer.1").read_text().replace("\\-", "-")
        sections = {section.split()[0]: section for section in page.split(".SS veneer ")[1:]}
        commands = re.findall(r"^  (\w+)  ", output_of(self.veneer, "--help"), re.MULTILINE)
        self.assertIn("render", commands)
        self.assertEqual(list(sections), commands)
        self.assertEqual(self.completions(""), [*commands, "--help", "--version"])
        for command in commands:
            options = re.findall(r"^  (?:-\w, )?(--[\w-]+)",
                                 output_of(self.veneer, command, "--help"), re.MULTILINE)
            self.assertCountEqual(self.completions(command, "--"), options)
            for option in set(options) - {"--help"}:
                self.assertIn(option, sections[command])

    def test_completion_offers_choices_and_leaves_files_to_bash(self) -> None:
        self.assertEqual(self.completions("render", "--aov", "n"), ["normal"])
        self.assertEqual(self.completions("render", "sc"), [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], verbosity=2)
