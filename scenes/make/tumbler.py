"""Writes ../meshes/tumbler.obj and water.obj, by turning their outlines about the y axis."""

import math
from pathlib import Path

AROUND = 48
# Each point is (radius, height). An outline starts and ends on the axis, and runs up the outside.
Outline = list[tuple[float, float]]

TUMBLER: Outline = [
    (0, 0), (0.31, 0), (0.325, 0), (0.343, 0.007), (0.351, 0.025), (0.3521, 0.04), (0.419, 0.975),
    (0.42, 0.988), (0.416, 0.998), (0.408, 1.001), (0.4, 0.998), (0.396, 0.988), (0.395, 0.975),
    (0.337, 0.19), (0.334, 0.17), (0.32, 0.145), (0.29, 0.133), (0.26, 0.13), (0, 0.13),
]
# It reaches a little into the tumbler's wall and base, and climbs the wall at the top.
WATER: Outline = [
    (0, 0.12), (0.34, 0.12), (0.383, 0.7), (0.372, 0.69), (0.36, 0.683), (0.34, 0.68),
    (0.32, 0.68), (0, 0.68),
]


def turned(outline: Outline) -> str:
    def vertex(ring: int, step: int) -> int:
        if ring == 0:
            return 1
        on_axis = outline[ring][0] == 0
        return 2 + (ring - 1) * AROUND + (0 if on_axis else step % AROUND)

    lines = ["# Made by ../make/tumbler.py"]
    for radius, height in outline:
        for step in range(AROUND if radius > 0 else 1):
            angle = 2 * math.pi * step / AROUND
            point = (radius * math.cos(angle), height, -radius * math.sin(angle))
            lines.append("v " + " ".join(f"{round(x, 5) + 0.0:g}" for x in point))
    for ring in range(len(outline) - 1):
        for step in range(AROUND):
            corners = [vertex(ring, step), vertex(ring, step + 1),
                       vertex(ring + 1, step + 1), vertex(ring + 1, step)]
            lines.append("f " + " ".join(map(str, dict.fromkeys(corners))))
    return "\n".join(lines) + "\n"


def main() -> None:
    meshes = Path(__file__).parent / "../meshes"
    (meshes / "tumbler.obj").write_text(turned(TUMBLER))
    (meshes / "water.obj").write_text(turned(WATER))


if __name__ == "__main__":
    main()
