"""Grades classes whose pictures come from another tracer, and checks every mark and cause.

The argument is the program.
"""

import importlib
import importlib.util
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from skips import report_missing


def grade(folder: Path, *options: str) -> dict[str, Any]:
    run = subprocess.run([sys.argv[1], "grade", "scene.json", "submissions", "--json", *options],
                         cwd=folder, capture_output=True, text=True)
    assert run.returncode in (0, 1) and run.stderr == "", run.stderr
    return {result["name"]: result for result in json.loads(run.stdout)["results"]}


def wrong_marks(results: dict[str, Any], students: list[Any]) -> list[str]:
    wrong = []
    for student in students:
        result = results[student.habits]
        if (None if result["passed"] else set(result["causes"])) != student.causes:
            wrong.append(f"{student.habits}: {result['status']} {result['causes']} "
                         f"{result['findings']}")
    return wrong


def check_requirements(folder: Path, students: list[Any]) -> None:
    right = {student.habits for student in students if student.causes is None} - {"jpeg"}
    for name in set(path.name for path in (folder / "submissions").iterdir()) - right:
        (folder / "submissions" / name).unlink()

    def having(*habits: str) -> set[str]:
        return {name for name in right if set(habits) & set(name.split(", "))}

    smooth = {student.habits for student in students if student.spp > 1} | {"lanczos"}
    for requirement, cause, failing in [
            ("size", "wrong_size", having("large", "small")),
            ("srgb", "other_gamma", having("gamma 2.2")),
            ("rounding", "rounded_down", having("floor")),
            ("centers", "off_center", having("corners", "jitter", "tent", "lanczos")),
            ("antialiasing", "no_antialiasing", right - smooth),
            # A wide pixel filter blurs these texels as much as a texture filter would.
            ("filter", "other_filter", right - having("bilinear", "tent", "lanczos", "small")
             | having("texel corners"))]:
        results = grade(folder, "--require", requirement)
        found = {name: result["causes"] for name, result in results.items() if not result["passed"]}
        assert found == {name: [cause] for name in failing}, (requirement, found)


def main() -> None:
    if importlib.util.find_spec("numpy") is None or importlib.util.find_spec("PIL") is None:
        report_missing("the package python3-numpy or python3-pil",
                       "the marks that another tracer's pictures get")
        return
    classes = importlib.import_module("classes")
    with tempfile.TemporaryDirectory() as name:
        wrong = []
        for title in ("MIRRORS", "SOFT", "ROOM"):
            students = getattr(classes, title + "_CLASS")
            classes.write_class(Path(name, title), getattr(classes, title), students)
            wrong += wrong_marks(grade(Path(name, title)), students)
        assert not wrong, "\n".join(wrong)
        check_requirements(Path(name, "MIRRORS"), classes.MIRRORS_CLASS)


if __name__ == "__main__":
    main()
