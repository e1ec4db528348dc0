"""The path-traced workloads, described once for veneer, Cycles and the scalar tracer."""

import math
import random
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import OpenImageIO as oiio  # type: ignore[import]  # it has no stubs

from workloads import Triple

PANORAMA = "panorama.hdr"
PROJECT = Path(__file__).resolve().parents[2]
BUNNY = PROJECT.parent / "shared/data/meshes/stanford-bunny.obj"
RABBIT = PROJECT / "scenes/meshes/rabbit.obj"
BLACK: Triple = (0, 0, 0)
WHITE: Triple = (0.73, 0.73, 0.73)


@dataclass(frozen=True)
class Noise:
    """Fractal gradient noise, moved into 0..1. Between the `stops`, it runs from this `color` to
    the thing's own."""

    color: Triple
    scale: float = 6
    octaves: int = 6
    stops: tuple[float, float] = (0.35, 0.65)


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
    noise: Noise | None = None


@dataclass(frozen=True)
class PathWorkload:
    name: str
    eye: Triple
    target: Triple
    things: list[Thing] = field(default_factory=list)
    panorama: str = ""
    quads_as_meshes: bool = False  # as they are in Cycles
    remark: str = ""
    size: tuple[int, int] = (384, 256)
    vertical_fov: float = 40
    spp: int = 64
    bounces: int = 8

    @property
    def label(self) -> str:
        return f"{self.name} ({self.remark})" if self.remark else self.name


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


def mottled(thing: Thing) -> Thing:
    red, green, blue = (0.35 * x for x in thing.color)
    return thing if any(thing.emission) else replace(thing, noise=Noise((red, green, blue)))


def herd(mesh: Path, side: int) -> list[Thing]:
    """A grid of copies that stand on the floor, each one unit long."""
    lines = mesh.read_text().splitlines()
    vertices = np.array([line.split()[1:4] for line in lines if line.startswith("v ")], dtype=float)
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    size = 1 / float((high - low).max())
    x, _, z = -size * (low + high) / 2
    steps = np.linspace(-0.5, 0.5, side)
    return [Thing("mesh", (x + side * i, -size * low[1], z + 0.8 * side * j),
                  (0.8, 0.6 + 0.4 * i, 0.5 + 0.4 * j), size, filename=str(mesh))
            for i in steps for j in steps]


def write_panorama(folder: Path) -> None:
    """A blue sky with a sun of four texels, which holds most of the light."""
    height = np.cos((np.arange(512) + 0.5) * math.pi / 512)[:, np.newaxis, np.newaxis]
    sky = np.where(height > 0, np.array([0.5, 0.5, 0.5]) - height * [0.375, 0.25, 0], 0.125)
    pixels = np.repeat(sky, 1024, axis=1).astype(np.float32)
    pixels[160:162, 800:802] = (16384, 14336, 10240)
    path = folder / PANORAMA
    oiio.ImageBuf(pixels).write(str(path))
    # The scalar tracer reads a PFM of the same values, as that file has rounded them.
    rows = oiio.ImageBuf(str(path)).get_pixels()[::-1].astype("<f4")
    path.with_suffix(".pfm").write_bytes(b"PF\n%d %d\n-1\n" % rows.shape[1::-1] + rows.tobytes())


FLOOR = quad((-10, 0, 10), (20, 0, 0), (0, 0, -20), (0.5, 0.5, 0.5))

WALLS = [
    quad((-1.5, 0, 1), (3, 0, 0), (0, 0, -2), WHITE),
    quad((-1.5, 2, 1), (0, 0, -2), (3, 0, 0), WHITE),
    quad((-1.5, 0, -1), (3, 0, 0), (0, 2, 0), WHITE),
    quad((-1.5, 0, 1), (0, 0, -2), (0, 2, 0), (0.65, 0.05, 0.05)),
    quad((1.5, 0, 1), (0, 2, 0), (0, 0, -2), (0.12, 0.45, 0.15)),
]
BALLS = [Thing("sphere", (-0.55, 0.4, -0.3), WHITE, 0.4),
         Thing("sphere", (0.6, 0.4, 0.3), (0.3, 0.4, 0.8), 0.4)]


def room(name: str, gap: float) -> PathWorkload:
    """Its lamp glows on both sides, and lies this far below the ceiling."""
    lamp = quad((-0.3, 2 - gap, 0.3), (0, 0, -0.6), (0.6, 0, 0), BLACK, (15, 15, 15))
    return PathWorkload(name, (0, 1, 3.4), (0, 1, 0), WALLS + [lamp] + BALLS)


ROOM = room("room", 0.0001)
# Most of this one's error is specks, from the few rays that find the bright ceiling in the gap.
GAP_ROOM = room("gap-room", 0.01)
MESH_ROOM = replace(ROOM, name="mesh-room", quads_as_meshes=True)
NOISE_ROOM = replace(ROOM, name="noise-room", things=[mottled(thing) for thing in ROOM.things])
BUNNIES = PathWorkload("bunnies", (0, 6.2, 6.6), (0, 0.3, 0.6),
                       [FLOOR] + herd(BUNNY if BUNNY.exists() else RABBIT, 9), PANORAMA,
                       remark="" if BUNNY.exists() else f"{RABBIT.name}, for want of {BUNNY.name}")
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

PATH_WORKLOADS = [ROOM, GAP_ROOM, MESH_ROOM, NOISE_ROOM, BUNNIES, METALS, LAMPS]
