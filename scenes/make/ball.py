"""Writes ../meshes/ball.obj: a coarse unit sphere with texture coordinates and vertex colours."""

import math
from pathlib import Path

AROUND, UP = 16, 8


def main() -> None:
    lines = ["# Made by ../make/ball.py"]
    for j in range(UP + 1):
        for i in range(AROUND + 1):
            turn, polar = 2 * math.pi * i / AROUND, math.pi * j / UP
            ring = math.sin(polar)
            exact = (-math.sin(turn) * ring, -math.cos(polar), -math.cos(turn) * ring)
            point = [round(x, 4) + 0.0 for x in exact]
            color = [round(0.5 + 0.5 * x, 2) for x in point]
            lines += ["v " + " ".join(map(str, point + color)), "vn " + " ".join(map(str, point)),
                      f"vt {i / AROUND} {j / UP}"]
    for j in range(UP):
        for i in range(AROUND):
            a = j * (AROUND + 1) + i + 1
            b, c, d = a + 1, a + AROUND + 2, a + AROUND + 1
            # At a pole, one of a cell's two triangles has no area.
            for triangle in [(a, b, c)] * (j > 0) + [(a, c, d)] * (j < UP - 1):
                lines.append("f " + " ".join(f"{k}/{k}/{k}" for k in triangle))
    (Path(__file__).parent / "../meshes/ball.obj").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
