"""The path-traced workloads, described once for veneer and for Cycles."""

import math
import random
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import OpenImageIO as oiio  # type: ignore[import]  # it has no stubs

from workloads import Triple

BOUNCES = 8
SIZE = (384, 256)
VERTICAL_FOV = 40
PANORAMA = "panorama.hdr"
RABBIT = str(Path(__file__).resolve().parents[2] / "scenes/meshes/rabbit.obj")
BLACK: Triple = (0, 0, 0)
WHITE: Triple = (0.73, 0.73, 0.73)


@dataclass(frozen=True)
class Thing:
    """A quad has a corner at `place` and two `edges`; a sphere or a mesh has a `size`."""

    shape: str
    place: Triple
    color: Triple
    size: float = 1
    edges: tuple[Triple, Triple] = (BLACK, BLACK)
    emission: Triple = BLACK
    filename: str = ""
    metal_roughness: float | None = None  # otherwise it is matte


@dataclass(frozen=True)
class PathWorkload:
    name: str
    eye: Triple
    target: Triple
    things: list[Thing] = field(default_factory=list)
    panorama: str = ""
    quads_as_meshes: bool = False  # as they are in Cycles


def quad(corner: Triple, u: Triple, v: Triple, color: Triple, emission: Triple = BLACK) -> Thing:
    return Thing("quad", corner, color, edges=(u, v), emission=emission)


def small_lamps(side: int) -> list[Thing]:
    """A grid of them, as bright in all however many there are."""
    between = random.Random(7).uniform
    step = 12 / side
    return [
        Thing("sphere", ((i + 0.5) * step - 6, between(0.3, 0.9), (j + 0.5) * step - 8), BLACK,
              0.05, emission=(between(5, 60) * step**2, between(5, 60) * step**2, 30 * step**2))
        for i in range(side) for j in range(side)
    ]


def write_panorama(folder: Path) -> None:
    """A blue sky with a sun of four texels, which holds most of the light."""
    height = np.cos((np.arange(512) + 0.5) * math.pi / 512)[:, np.newaxis, np.newaxis]
    sky = np.where(height > 0, np.array([0.5, 0.5, 0.5]) - height * [0.375, 0.25, 0], 0.125)
    pixels = np.repeat(sky, 1024, axis=1).astype(np.float32)
    pixels[160:162, 800:802] = (16384, 14336, 10240)
    oiio.ImageBuf(pixels).write(str(folder / PANORAMA))


FLOOR = quad((-10, 0, 10), (20, 0, 0), (0, 0, -20), (0.5, 0.5, 0.5))

ROOM = PathWorkload("room", (0, 1, 3.4), (0, 1, 0), [
    quad((-1.5, 0, 1), (3, 0, 0), (0, 0, -2), WHITE),
    quad((-1.5, 2, 1), (0, 0, -2), (3, 0, 0), WHITE),
    quad((-1.5, 0, -1), (3, 0, 0), (0, 2, 0), WHITE),
    quad((-1.5, 0, 1), (0, 0, -2), (0, 2, 0), (0.65, 0.05, 0.05)),
    quad((1.5, 0, 1), (0, 2, 0), (0, 0, -2), (0.12, 0.45, 0.15)),
    quad((-0.3, 1.99, 0.3), (0, 0, -0.6), (0.6, 0, 0), BLACK, (15, 15, 15)),
    Thing("sphere", (-0.55, 0.4, -0.3), WHITE, 0.4),
    Thing("sphere", (0.6, 0.4, 0.3), (0.3, 0.4, 0.8), 0.4),
])
MESH_ROOM = replace(ROOM, name="mesh-room", quads_as_meshes=True)
MESHES = PathWorkload("meshes", (0, 4, 8), (0, 0.3, 0), [FLOOR] + [
    Thing("mesh", (2 * i, 0, 2 * j), (0.8, 0.6 + 0.2 * i, 0.5 + 0.2 * j), filename=RABBIT)
    for i in (-1, 0, 1) for j in (-1, 0, 1)
], PANORAMA)
# They are white, since Cycles' glossy material has no Fresnel term.
METALS = PathWorkload("metals", (0, 3, 7), (0, 0.7, 0), [FLOOR] + [
    Thing("sphere", (x, 0.8, 0), (1, 1, 1), 0.8, metal_roughness=roughness)
    for x, roughness in ((-2.7, 0.2), (-0.9, 0.35), (0.9, 0.5), (2.7, 0.7))
], PANORAMA)
BALL = Thing("sphere", (0, 1.7, -1), WHITE, 0.7)
LAMPS = PathWorkload("lamps", (0, 5, 8), (0, 0, 0), [FLOOR, BALL] + small_lamps(16))
ONE_LAMP = replace(LAMPS, name="one-lamp", things=[FLOOR, BALL] + small_lamps(1))
ONE_LIT = replace(LAMPS, name="one-lit", things=[
    thing if i == 138 else replace(thing, emission=BLACK) for i, thing in enumerate(LAMPS.things)])

PATH_WORKLOADS = [ROOM, MESH_ROOM, MESHES, METALS, LAMPS]
