"""Puts a snippet of any family into a scene that shows it."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GRID = {"type": "image", "filename": "../textures/uv-grid.png"}
PAWN = {"type": "lathe", "smooth": True,
        "profile": [[0.3, 0], [0.13, 0.25], [0.08, 0.62], [0.08, 0.62], [0.17, 0.8], [0, 0.97]]}
SNIPPET = "SNIPPET"


def staged(family: str, snippet: str) -> str:
    ball: dict[str, object] = {"type": "sphere", "center": [0, 1, 0]}
    globe: dict[str, object] = {"type": "mesh", "filename": "../scenes/meshes/ball.obj",
                                "transform": [{"translate": [0, 1, 0]}]}
    subjects: dict[str, dict[str, object]] = {
        "texture": {**globe, "material": SNIPPET},
        "material": {**ball, "material": SNIPPET},
        "light": {**ball, "material": {"type": "phong"}},
        "object": {"type": "group", "material": GRID, "objects": [SNIPPET]},
        "mapping": {**globe, "material": GRID, "mapping": SNIPPET},
    }
    if '"board"' in snippet and family == "mapping":
        subjects[family] = {"type": "box", "min": [-1.4, 0.5, -0.5], "max": [1.4, 0.8, 0.5],
                            "material": GRID, "mapping": SNIPPET}
    sun = {"type": "directional", "direction": [-0.5, -2, -2], "color": 0.75}
    floor = {"type": "checker", "even": 0.8, "odd": 0.5, "scale": 2}
    scene = {
        "render": {"resolution": [200, 160], "spp": 16},
        "camera": {"position": [1.5, 3.2, 6], "look_at": [0, 0.9, 0], "vertical_fov": 23},
        "ambient": 0.1 if family == "light" else 0.35,
        "background": 0.6 if family == "material" else 0,
        "lights": [SNIPPET if family == "light" else sun],
        "shapes": {"pawn": PAWN},
        "objects": [{"type": "plane", "point": [0, -0.001, 0],
                     "material": floor if family == "material" else 0.8}, subjects[family]],
    }
    return json.dumps(scene).replace(json.dumps(SNIPPET), snippet + "\n")


@contextmanager
def scratch_scene() -> Iterator[Path]:
    """A scene file that reaches textures/ and scenes/ directly, by ../ or by ../../."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name) / "outer/inner"
        folder.mkdir(parents=True)
        for linked in ("textures", "scenes"):
            for above in (folder, *folder.parents[:2]):
                (above / linked).symlink_to(ROOT / linked)
        yield folder / "snippet.json"
