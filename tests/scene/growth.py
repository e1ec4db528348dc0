"""Prints the table of load times and memory in docs/limits.md. The argument is the program."""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

MESH = Path(__file__).resolve().parents[2] / "scenes/meshes/rabbit.obj"
KINDS = ["spheres, a Phong material in each", "spheres, sharing 10 names",
         "spheres, a name for each", "spheres, marble in each", "instances of one mesh",
         "instances of a group of 20 spheres", "copies of that group, by a repeat"]
BEADS = {"type": "repeat", "count": 20, "step": [{"rotate": 18, "axis": [0, 1, 0]}],
         "object": {"type": "sphere", "center": [0.3, 0, 0], "radius": 0.05}}


def scene_of(kind: int, count: int) -> Any:
    if kind == 6:
        scatter = "= 100*[random([i, 1]), random([i, 2]), random([i, 3])]"
        copy = {"type": "instance", "of": "beads", "transform": [{"translate": scatter}]}
        return {"shapes": {"beads": BEADS},
                "objects": [{"type": "repeat", "count": count, "object": copy}]}
    chance = random.Random(1)
    objects = []
    materials = {}
    for i in range(count):
        place = [round(chance.uniform(-50, 50), 4) for _ in range(3)]
        color = [round(chance.random(), 3) for _ in range(3)]
        material: Any = {"type": "phong", "ks": 0.4,
                         "color": {"type": "marble", "phase": color[0]} if kind == 3 else color}
        if kind in (1, 2):
            name = f"m{i % 10 if kind == 1 else i}"
            materials[name], material = material, name
        sphere = {"type": "sphere", "center": place, "radius": 0.3, "material": material}
        mesh = {"type": "mesh", "filename": str(MESH), "transform": [{"translate": place}]}
        instance = {"type": "instance", "of": "beads", "transform": [{"translate": place}]}
        objects.append({4: mesh, 5: instance}.get(kind, sphere))
    return {"materials": materials, "shapes": {"beads": BEADS}, "objects": objects}


def measure(scene: Any, folder: Path) -> str:
    """The least processor time of three runs of `check`, and that run's peak resident memory."""
    (folder / "scene.json").write_text(json.dumps(scene))
    runs = []
    for _ in range(3):
        command = ["time", "-f", "%U %S %M", sys.argv[1], "check", str(folder / "scene.json")]
        report = subprocess.run(command, check=True, capture_output=True, text=True).stderr
        user, system, kibibytes = map(float, report.split()[-3:])
        runs.append((user + system, kibibytes * 1024 / 1e6))
    return "{:.2f} s, {:.0f} MB".format(*min(runs))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for kind, title in enumerate(KINDS):
            figures = [measure(scene_of(kind, count), folder) for count in (10_000, 100_000)]
            print(f"| {title} | {' | '.join(figures)} |", flush=True)
        subprocess.run([sys.argv[1], "bake", "checker", "--resolution", "8192x8192", "-q",
                        "-o", folder / "large.png"], check=True)
        sky = {"background": {"type": "image", "filename": "large.png"}}
        print("An 8192x8192 PNG:", measure(sky, folder))


if __name__ == "__main__":
    main()
