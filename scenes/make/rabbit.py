"""Writes ../meshes/rabbit.obj: blended ellipsoids, meshed by marching cubes."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from skimage.measure import marching_cubes  # type: ignore[import]  # it has no stubs

Array = NDArray[np.float64]
Triple = tuple[float, float, float]

# Centre, radii, tilt about z in degrees, and how widely it blends in. The rabbit faces -x and
# stands on y = 0; every part is mirrored in z.
PARTS: list[tuple[Triple, Triple, float, float]] = [
    ((0.12, 0.36, 0), (0.46, 0.38, 0.33), -10, 0.1),  # body
    ((-0.2, 0.44, 0), (0.24, 0.32, 0.23), 15, 0.1),  # chest
    ((0.24, 0.25, 0.2), (0.29, 0.26, 0.17), 0, 0.05),  # haunch
    ((0.06, 0.05, 0.27), (0.25, 0.07, 0.08), 0, 0.04),  # hind foot
    ((-0.28, 0.2, 0.11), (0.075, 0.22, 0.07), -8, 0.05),  # foreleg
    ((-0.36, 0.045, 0.115), (0.11, 0.06, 0.065), 0, 0.04),  # forepaw
    ((-0.36, 0.8, 0), (0.22, 0.175, 0.16), 20, 0.07),  # head
    ((-0.52, 0.735, 0), (0.11, 0.09, 0.09), 20, 0.07),  # muzzle
    ((-0.43, 0.835, 0.122), (0.035, 0.035, 0.03), 0, 0.008),  # eye
    ((-0.17, 1.16, 0.105), (0.088, 0.3, 0.045), -22, 0.05),  # ear
    ((0.6, 0.2, 0), (0.11, 0.11, 0.11), 0, 0.03),  # tail
]
STEP = 0.03
CORNER = np.array([-0.75, -0.075, -0.465])


def ellipsoid(points: Array, center: Triple, radii: Triple, tilt: float) -> Array:
    """Roughly the distance to the surface, and negative inside."""
    cosine, sine = np.cos(np.radians(tilt)), np.sin(np.radians(tilt))
    turn = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    scaled = (points - np.array(center)) @ turn / np.array(radii)
    size = np.linalg.norm(scaled, axis=-1)
    slope = np.linalg.norm(scaled / np.array(radii), axis=-1)
    return np.array(size * (size - 1) / (slope + 1e-9))


def rabbit(points: Array) -> Array:
    mirrored = np.concatenate([points[..., :2], np.abs(points[..., 2:])], axis=-1)
    distance = np.full(points.shape[:-1], 10.0)
    for center, radii, tilt, blend in PARTS:
        part = ellipsoid(mirrored, center, radii, tilt)
        overlap = np.maximum(blend - np.abs(distance - part), 0)
        distance = np.minimum(distance, part) - overlap**2 / (4 * blend)
    return np.array(np.maximum(distance, -points[..., 1]))


def gradient(points: Array) -> Array:
    steps = np.eye(3) * 0.008
    return np.stack([(rabbit(points + s) - rabbit(points - s)) / 0.016 for s in steps], axis=-1)


def main() -> None:
    grid = np.moveaxis(np.indices((52, 54, 32)), 0, -1) * STEP + CORNER
    vertices, faces, _, _ = marching_cubes(rabbit(grid), 0, allow_degenerate=False)
    points = vertices * STEP + CORNER
    normals = gradient(points)
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
    lines = ["# Made by ../make/rabbit.py"]
    lines += [f"v {x:.4f} {y:.4f} {z:.4f}" for x, y, z in points]
    lines += [f"vn {x:.2f} {y:.2f} {z:.2f}" for x, y, z in normals]
    lines += ["f " + " ".join(f"{i}//{i}" for i in face) for face in faces + 1]
    (Path(__file__).parent / "../meshes/rabbit.obj").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
