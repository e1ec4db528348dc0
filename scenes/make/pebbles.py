"""Writes ../textures/pebbles.json: pebbles scattered over a square that wraps round."""

import itertools
import json
import math
import random
from pathlib import Path

SIDE = 10
# Radius, and how many places are tried. Large pebbles go first, and small ones fill the gaps.
SIZES = [(0.72, 14), (0.56, 90), (0.42, 500), (0.3, 2500), (0.2, 2500)]
STONES = [
    ["#8d8c88", "#b4b2ab"],
    ["#a39a88", "#cfc6b2"],
    ["#5f6469", "#83888c"],
    ["#9a7f68", "#bfa58a"],
    ["#b9b4a8", "#dedad0"],
    ["#7b7468", "#a29a8b"],
]

HEAD = """// Made by ../make/pebbles.py. Rendered, it is textures/pebbles.png, which tiles.
{
  "render": {"resolution": [384, 384], "spp": 16, "ambient_occlusion": 8, "occlusion_distance": 1},
  "test": {"resolution": [96, 96], "spp": 1, "max_differing": "0.2%"},
  "camera": {"type": "orthographic", "position": [5, 9, 5], "look_at": [5, 0, 5], "height": 10},
  "ambient": 0.8,
  "lights": [{"type": "directional", "direction": [0.15, -1, 0.2], "color": 0.3}],
"""


def wrapped_gap(a: float, b: float) -> float:
    return min(abs(a - b), SIDE - abs(a - b))


def scatter(chance: random.Random) -> list[tuple[float, float, float]]:
    placed: list[tuple[float, float, float]] = []
    for radius, tries in SIZES:
        for _ in range(tries):
            x, z = chance.random() * SIDE, chance.random() * SIDE
            gaps = (math.hypot(wrapped_gap(x, a), wrapped_gap(z, b)) / (radius + r)
                    for a, b, r in placed)
            if all(gap > 0.86 for gap in gaps):
                placed.append((x, z, radius))
    return placed


def copies_of_pebble(x: float, z: float, radius: float, chance: random.Random) -> list[object]:
    """A pebble near an edge shows again at the opposite one."""
    stretch = 1 + 0.25 * chance.random()
    size = [round(radius * k, 2) for k in (stretch, 0.6, 1 / stretch)]
    turn = {"rotate": int(chance.random() * 180), "axis": [0, 1, 0]}
    stone = f"stone{int(chance.random() * len(STONES))}"
    height = round(radius * 0.5 * chance.random(), 2)
    shifts = itertools.product((-SIDE, 0, SIDE), repeat=2)
    places = [[round(x + dx, 2), height, round(z + dz, 2)] for dx, dz in shifts]
    reach = SIDE / 2 + radius + 0.5
    return [
        {"type": "sphere", "material": stone,
         "transform": [{"scale": size}, turn, {"translate": place}]}
        for place in places if max(abs(place[0] - SIDE / 2), abs(place[2] - SIDE / 2)) < reach
    ]


def main() -> None:
    chance = random.Random(1)
    objects: list[object] = [{"type": "plane", "point": [0, -0.1, 0], "material": "#6a6154"}]
    for x, z, radius in scatter(chance):
        objects += copies_of_pebble(x, z, radius, chance)
    materials = [
        f'"stone{i}": ' + json.dumps({"type": "noise", "octaves": 5, "gain": 0.8, "scale": 1.3,
                                      "colors": [{"at": 0.35, "color": dark},
                                                 {"at": 0.65, "color": light}]})
        for i, (dark, light) in enumerate(STONES)
    ]
    text = HEAD + '  "materials": {\n    ' + ",\n    ".join(materials) + '\n  },\n'
    text += '  "objects": [\n    ' + ",\n    ".join(map(json.dumps, objects)) + "\n  ]\n}\n"
    (Path(__file__).parent / "../textures/pebbles.json").write_text(text)


if __name__ == "__main__":
    main()
