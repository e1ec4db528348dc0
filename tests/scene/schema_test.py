"""Checks the committed schema with the jsonschema package. The argument is the program."""

import importlib
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from skips import report_missing

SCENES = Path(__file__).resolve().parents[2] / "scenes"
STRING = r'("(?:\\.|[^"\\])*")'

WRONG: list[Any] = [
    {"object": []},
    {"render": {"samples": 4}},
    {"render": {"spp": 0}},
    {"camera": {"fov": 40}},
    {"lights": [{"type": "point"}]},
    {"objects": [{"type": "sphre"}]},
    {"objects": [{"type": "group", "objects": [{"type": "sphere", "raduis": 1}]}]},
    {"objects": [{"type": "box", "transform": [{"move": [0, 0, 0]}]}]},
    {"materials": {"a": {"type": "phong", "color": {"type": "marble", "octave": 6}}}},
    {"textures": {"a": {"type": "noise", "colors": [{"at": 0, "colour": 1}]}}},
    {"textures": {"a": {"type": "checker", "mapping": {"type": "planar", "orign": [0, 0, 0]}}}},
    {"background": "#12"},
]


def read_scene(path: Path) -> Any:
    text = path.read_text(encoding="utf-8")
    for extra in (r"//[^\n]*|/\*.*?\*/", r",(?=\s*[\]}])"):
        text = re.sub(f"{STRING}|{extra}", lambda found: found[1] or "", text, flags=re.DOTALL)
    return json.loads(text)


def main() -> None:
    committed = SCENES / "scene.schema.json"
    if subprocess.check_output([sys.argv[1], "schema"]) != committed.read_bytes():
        sys.exit("the schema is stale; run: build/veneer schema > scenes/scene.schema.json")
    try:
        validators = importlib.import_module("jsonschema")
    except ImportError as error:
        report_missing(f"the package python3-jsonschema ({error})",
                       "which scenes the schema accepts and refuses")
        return
    schema = json.loads(committed.read_bytes())
    validators.Draft7Validator.check_schema(schema)
    validator = validators.Draft7Validator(schema)
    scenes = sorted(set(SCENES.rglob("*.json")) - {committed})
    assert scenes
    for path in scenes:
        print(path.relative_to(SCENES))
        validator.validate(read_scene(path))
    for scene in WRONG:
        assert not validator.is_valid(scene), scene


if __name__ == "__main__":
    main()
