"""The benchmark's scenes, described once for all three programs."""

import math
import random
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Triple = tuple[float, float, float]
Pattern = Literal["flat", "image", "marble", "checker"]

EYE: Triple = (0, 3, 8)
TARGET: Triple = (0, 0.8, 0)
VERTICAL_FOV = 40
AMBIENT = 0.1
LIGHTS: list[tuple[Triple, float]] = [((6, 9, 7), 0.7), ((-7, 6, 4), 0.4)]
HIGHLIGHT = 0.4
EXPONENT = 60
FLOOR_COLOR: Triple = (0.6, 0.6, 0.6)
MESH_COLOR: Triple = (0.8, 0.5, 0.2)
PICTURE = "picture.ppm"
FLOOR_TILE = 4  # world units for each repeat of the picture


@dataclass(frozen=True)
class Sphere:
    center: Triple
    radius: float
    color: Triple


@dataclass(frozen=True)
class Mesh:
    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]


@dataclass(frozen=True)
class Workload:
    """A floor and two point lights with shadows, at one sample for each pixel."""

    name: str
    spheres: list[Sphere] = field(default_factory=list)
    pattern: Pattern = "flat"
    mirror: float = 0
    bounces: int = 0
    has_mesh: bool = False
    size: tuple[int, int] = (2560, 1440)
    extension: str = "ppm"
    stretch: Triple | None = None  # makes each sphere an ellipsoid, for veneer alone


def scattered_spheres(count: int) -> list[Sphere]:
    chance = random.Random(7)
    between = chance.uniform
    return [
        Sphere((between(-5, 5), between(0.1, 3), between(-5, 3)), 0.07,
               (between(0.2, 0.9), between(0.2, 0.9), between(0.2, 0.9)))
        for _ in range(count)
    ]


def spheres_on_floor(side: int) -> list[Sphere]:
    chance = random.Random(7)
    between = chance.uniform
    return [
        Sphere((0.2 * (i - side / 2), 0.08, 4.5 - 0.2 * j), 0.08,
               (between(0.2, 0.9), between(0.2, 0.9), between(0.2, 0.9)))
        for i in range(side) for j in range(side)
    ]


def as_ellipsoids(workload: Workload) -> Workload:
    """They keep their height and nearly their volume, so about the same rays meet them."""
    return replace(workload, name=f"{workload.name}-scaled", stretch=(1.05, 1, 0.95))


def rippled_torus(around: int = 1000, across: int = 500) -> Mesh:
    """It has 2 * around * across triangles."""
    i, j = (index.ravel() for index in np.indices((around, across)))
    a, b = 2 * math.pi * i / around, 2 * math.pi * j / across
    tube = 0.75 + 0.06 * np.sin(24 * a) * np.sin(10 * b)
    ring = 2.2 + tube * np.cos(b)
    vertices = np.stack([ring * np.cos(a), 0.9 + tube * np.sin(b), ring * np.sin(a)], axis=1)
    corners = [(i + di) % around * across + (j + dj) % across
               for di, dj in ((0, 0), (0, 1), (1, 1), (0, 0), (1, 1), (1, 0))]
    return Mesh(vertices, np.stack(corners, axis=1).reshape(-1, 3))


def write_picture(folder: Path) -> None:
    """Bands of colour with fine grain, 2048x1024."""
    y, x = np.indices((1024, 2048)) * (2 * math.pi / 1024)
    bands = np.stack([np.sin(3 * x + 2 * np.sin(2 * y) + k) for k in (0, 1, 2)], axis=-1)
    grain = np.random.default_rng(7).uniform(-40, 40, bands.shape[:2])[..., np.newaxis]
    pixels = (128 + 80 * bands + grain).astype(np.uint8)
    (folder / PICTURE).write_bytes(b"P6\n2048 1024\n255\n" + pixels.tobytes())


STILL_LIFE = Workload("still-life", [
    Sphere((-2.3, 1, 0), 1, (0.8, 0.15, 0.1)),
    Sphere((0, 1, 0.6), 1, (0.15, 0.7, 0.2)),
    Sphere((2.3, 1, 0), 1, (0.15, 0.25, 0.8)),
])
FIRST_PICTURE = replace(STILL_LIFE, name="first-picture", size=(640, 360), extension="png")
IMAGE = replace(STILL_LIFE, name="image", pattern="image")
MARBLE = replace(STILL_LIFE, name="marble", pattern="marble")
MIRROR_CLOUD = Workload("mirror-cloud", scattered_spheres(10_000), mirror=0.5, bounces=3)
MIRROR_FLOOR = replace(MIRROR_CLOUD, name="mirror-floor", spheres=spheres_on_floor(100))
TRIANGLES = Workload("triangles", has_mesh=True)
CHECKER_FLOOR = Workload("checker-floor", pattern="checker", size=(960, 540))

WORKLOADS = [FIRST_PICTURE, STILL_LIFE, IMAGE, MARBLE, MIRROR_CLOUD, MIRROR_FLOOR, TRIANGLES]
