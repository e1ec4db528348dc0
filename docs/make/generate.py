"""Regenerates the project's textures, the schema, and the manual's pictures and tables."""

import subprocess
import sys
from pathlib import Path

from reference import Declaration, declarations, picture_name, refreshed
from stage import ROOT, scratch_scene, staged

DOCS = ROOT / "docs"
VENEER = Path(sys.argv[1]).resolve()
SMALL = ["--resolution", "640x360"]
NEED_A_SHAPE = ("triplanar", "vertex_colors")


def veneer(*words: str | Path, folder: Path = DOCS) -> None:
    subprocess.run([VENEER, *words, "--quiet"], cwd=folder, check=True)


def draw_type(declaration: Declaration, scene: Path) -> None:
    family, example = declaration["family"], declaration["example"]
    output = DOCS / picture_name(declaration)
    if family == "texture" and declaration["name"] not in NEED_A_SHAPE:
        veneer("bake", example, "--resolution", "200x200", "-o", output)
        return
    scene.write_text(staged(family, example))
    veneer("render", scene, "-o", output)


def draw_library() -> None:
    """One sheet, with each material on a ball, a box and a floor."""
    names = sorted(file.stem for file in ROOT.glob("textures/*.json"))
    veneer("sweep", ROOT / "scenes/swatch.json", "-o", "pictures/library.jpg",
           "--vary", "/objects/0/material=" + ",".join(names))


def draw_scenes() -> None:
    scenes = ROOT / "scenes"
    for scene in [*scenes.glob("lecture/*.json"), scenes / "kitchen.json", scenes / "showcase.json",
                  scenes / "terrain.json", scenes / "materials.json", scenes / "relief.json",
                  scenes / "chess.json", scenes / "carved.json"]:
        veneer("render", scene, "-o", f"pictures/{scene.stem}.jpg")
    for scene in scenes.glob("light/*.json"):
        veneer("render", scene, "-o", f"pictures/scene-{scene.stem}.jpg")
    for scene in scenes.glob("tutorial/*.json"):
        veneer("render", scene, *SMALL, "-o", f"pictures/tutorial-{scene.stem}.jpg")
    veneer("sweep", scenes / "tutorial/3-texture.json", "--resolution", "240x180",
           "--vary", "/materials/stone/color/octaves=1,2,4,7", "-o", "pictures/sweep.jpg")
    veneer("sweep", scenes / "fire.json", "--resolution", "240x180",
           "--vary", "/render/time=0:0.6:4", "-o", "pictures/fire.jpg")
    veneer("sweep", scenes / "horizon.json", "--resolution", "400x225",
           "--vary", "/render/texture_filtering=false,true", "--vary", "/render/spp=1,16",
           "-o", "pictures/filtering.png")


def bake_tread_plate() -> None:
    folder = ROOT / "textures/tread_plate"
    for role in ("color", "roughness", "metalness", "height"):
        encoding = "srgb" if role == "color" else "linear"
        veneer("bake", f"source.json:{role}", "--resolution", "128x128",
               "--set", f"/render/encoding={encoding}", "-o", f"plate_{role}.png", folder=folder)


def main() -> None:
    bake_tread_plate()
    for scene in ROOT.glob("scenes/textures/*.json"):
        # Users' scenes read these pictures, so one that exists must keep its pixels.
        if not (ROOT / f"textures/{scene.stem}.png").exists():
            veneer("render", scene, "-o", ROOT / "textures")
    (ROOT / "scenes/scene.schema.json").write_bytes(subprocess.check_output([VENEER, "schema"]))
    known = declarations(VENEER)
    for page in DOCS.glob("*.md"):
        page.write_text(refreshed(page.read_text(), known, VENEER))
    with scratch_scene() as scene:
        for declaration in known:
            if declaration["family"] not in ("block", "integrator"):
                draw_type(declaration, scene)
    draw_library()
    draw_scenes()


if __name__ == "__main__":
    main()
