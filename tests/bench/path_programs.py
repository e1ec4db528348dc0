"""Writes a path workload for each program, and gives the command that renders it."""

import json
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from path_workloads import PathWorkload, Thing


def color_for_veneer(thing: Thing) -> object:
    noise = thing.noise
    if noise is None:
        return thing.color
    return {"type": "noise", "scale": noise.scale, "octaves": noise.octaves,
            "colors": [{"at": at, "color": color}
                       for at, color in zip(noise.stops, (noise.color, thing.color))]}


def object_for_veneer(thing: Thing) -> dict[str, object]:
    shapes: dict[str, dict[str, object]] = {
        "quad": {"origin": thing.place, "u": thing.edges[0], "v": thing.edges[1]},
        "sphere": {"center": thing.place, "radius": thing.size},
        "mesh": {"filename": thing.filename, "smooth": False,
                 "transform": [{"scale": thing.size}, {"translate": thing.place}]},
    }
    finish: dict[str, object] = ({"type": "lambertian"} if thing.metal_roughness is None
                                 else {"type": "metal", "roughness": thing.metal_roughness})
    finish.update(color=color_for_veneer(thing), emission=thing.emission)
    return {"type": thing.shape, **shapes[thing.shape], "material": finish}


def as_mesh(quad: Thing, path: Path) -> Thing:
    u, v = map(np.array, quad.edges)
    vertices = "".join("v %f %f %f\n" % tuple(corner) for corner in (0 * u, u, u + v, v))
    path.write_text(vertices + "f 1 2 3 4\n")
    return replace(quad, shape="mesh", filename=path.name)


def write_scene(workload: PathWorkload, folder: Path) -> str:
    things = [as_mesh(thing, folder / f"quad-{i}.obj")
              if workload.quads_as_meshes and thing.shape == "quad" else thing
              for i, thing in enumerate(workload.things)]
    panorama = {"type": "environment", "color": {"type": "image", "filename": workload.panorama}}
    scene = {
        "render": {"integrator": "path", "resolution": workload.size, "spp": workload.spp,
                   "max_depth": workload.bounces},
        "camera": {"position": workload.eye, "look_at": workload.target,
                   "vertical_fov": workload.vertical_fov},
        "lights": [panorama] if workload.panorama else [],
        "objects": [object_for_veneer(thing) for thing in things],
    }
    name = f"{workload.name}.json"
    (folder / name).write_text(json.dumps(scene))
    return name


def for_veneer(workload: PathWorkload, folder: Path, build: Path) -> list[str]:
    return [str(build / "veneer"), "render", write_scene(workload, folder), "-q"]


def describe(workload: PathWorkload, folder: Path) -> str:
    """Writes the description as it is, which all the baselines read, and returns its name."""
    name = f"{workload.name}.workload.json"
    (folder / name).write_text(json.dumps(asdict(workload)))
    return name


def for_scalar(workload: PathWorkload, folder: Path, build: Path) -> list[str]:
    """The seed and the picture's name must follow."""
    return [str(build / "tests/bench_scalar"), describe(workload, folder)]


def for_cycles(workload: PathWorkload, folder: Path) -> list[str]:
    """The names of a file for the times, and of each seed's picture, must follow."""
    script = Path(__file__).resolve().with_name("in_blender.py")
    return ["blender", "-b", "--python-exit-code", "1", "-P", str(script), "--",
            describe(workload, folder)]


def for_replay(workload: PathWorkload, folder: Path, build: Path) -> list[str]:
    """The number of rounds must follow."""
    return [str(build / "tests/bench_replay"), write_scene(workload, folder),
            describe(workload, folder)]
