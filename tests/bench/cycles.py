"""Measures the path tracer beside Cycles: whether they agree, and the time to equal error."""

import json
import statistics
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np
import OpenImageIO as oiio  # type: ignore[import]  # it has no stubs
from numpy.typing import NDArray

import path_workloads as w
from path_workloads import PathWorkload, Thing
from timing import race, run

SPP = 64
SEEDS = (0, 1)
BLOCK = 32
Pixels = NDArray[np.float64]


@dataclass(frozen=True)
class Result:
    pictures: list[Pixels]
    seconds: float

    @property
    def mean(self) -> Pixels:
        return (self.pictures[0] + self.pictures[1]) / 2

    def relative_variance(self, truth: Pixels) -> float:
        first, second = self.pictures
        return float(np.mean((first - second) ** 2 / 2 / (truth**2 + 0.01)))


def read_pictures(folder: Path, names: list[str]) -> list[Pixels]:
    return [np.array(oiio.ImageBuf(str(folder / name)).get_pixels()[..., :3], dtype=np.float64)
            for name in names]


def object_for_veneer(thing: Thing) -> dict[str, object]:
    shapes: dict[str, dict[str, object]] = {
        "quad": {"origin": thing.place, "u": thing.edges[0], "v": thing.edges[1]},
        "sphere": {"center": thing.place, "radius": thing.size},
        "mesh": {"filename": thing.filename, "smooth": False,
                 "transform": [{"scale": thing.size}, {"translate": thing.place}]},
    }
    finish: dict[str, object] = ({"type": "lambertian"} if thing.metal_roughness is None
                                 else {"type": "metal", "roughness": thing.metal_roughness})
    finish.update(color=thing.color, emission=thing.emission)
    return {"type": thing.shape, **shapes[thing.shape], "material": finish}


def as_mesh(quad: Thing, path: Path) -> Thing:
    u, v = map(np.array, quad.edges)
    vertices = "".join("v %f %f %f\n" % tuple(corner) for corner in (0 * u, u, u + v, v))
    path.write_text(vertices + "f 1 2 3 4\n")
    return replace(quad, shape="mesh", filename=path.name)


def veneer_command(workload: PathWorkload, folder: Path, executable: Path) -> list[str]:
    things = [as_mesh(thing, folder / f"quad-{i}.obj")
              if workload.quads_as_meshes and thing.shape == "quad" else thing
              for i, thing in enumerate(workload.things)]
    panorama = {"type": "environment", "color": {"type": "image", "filename": workload.panorama}}
    scene = {
        "render": {"integrator": "path", "resolution": w.SIZE, "spp": SPP, "max_depth": w.BOUNCES},
        "camera": {"position": workload.eye, "look_at": workload.target,
                   "vertical_fov": w.VERTICAL_FOV},
        "lights": [panorama] if workload.panorama else [],
        "objects": [object_for_veneer(thing) for thing in things],
    }
    (folder / f"{workload.name}.json").write_text(json.dumps(scene))
    return [str(executable), "render", f"{workload.name}.json", "-q"]


def with_veneer(workload: PathWorkload, folder: Path, executable: Path, rounds: int) -> Result:
    command = veneer_command(workload, folder, executable)
    outputs = [f"{workload.name}.veneer-{seed}.exr" for seed in SEEDS]
    for seed, output in zip(SEEDS, outputs):
        run(command + ["--seed", str(seed), "-o", output], folder)
    timing = race({"": command + ["-o", f"{workload.name}.veneer.png"]}, folder, rounds)[""]
    return Result(read_pictures(folder, outputs), timing.median)


def with_cycles(workload: PathWorkload, folder: Path) -> Result:
    outputs = [f"{workload.name}.cycles-{seed}.exr" for seed in SEEDS]
    (folder / "job.json").write_text(json.dumps({
        **asdict(workload), "size": w.SIZE, "vertical_fov": w.VERTICAL_FOV, "bounces": w.BOUNCES,
        "spp": SPP, "outputs": outputs, "seconds": "seconds.json"}))
    script = Path(__file__).resolve().with_name("in_blender.py")
    run(["blender", "-b", "--python-exit-code", "1", "-P", str(script), "--", "job.json"], folder)
    return Result(read_pictures(folder, outputs),
                  statistics.mean(json.loads((folder / "seconds.json").read_text())))


def block_means(picture: Pixels) -> Pixels:
    rows, columns = picture.shape[0] // BLOCK, picture.shape[1] // BLOCK
    return np.array(picture.reshape(rows, BLOCK, columns, BLOCK, 3).mean(axis=(1, 3, 4)))


def row_for(workload: PathWorkload, folder: Path, executable: Path, rounds: int) -> str:
    ours, theirs = with_veneer(workload, folder, executable, rounds), with_cycles(workload, folder)
    truth = (ours.mean + theirs.mean) / 2
    our_error, their_error = ours.relative_variance(truth), theirs.relative_variance(truth)
    blocks = np.abs(block_means(ours.mean) - block_means(theirs.mean)) / (block_means(truth) + 0.01)
    return (f"| {workload.name} | {ours.seconds:.2f} s, {our_error:.5f}"
            f" | {theirs.seconds:.2f} s, {their_error:.5f}"
            f" | **{their_error * theirs.seconds / (our_error * ours.seconds):.1f}x**"
            f" | {ours.mean.mean() / theirs.mean.mean() - 1:+.2%} | {blocks.max():.2%} |")


def compare_with_cycles(folder: Path, executable: Path, rounds: int) -> None:
    w.write_panorama(folder)
    print("| workload | veneer: time, variance | Cycles | sooner to equal error"
          " | difference in the mean | in the worst block |\n|---|---|---|---|---|---|")
    for workload in w.PATH_WORKLOADS:
        print(row_for(workload, folder, executable, rounds), flush=True)
    timings = race({x.name: veneer_command(x, folder, executable)
                    for x in (w.LAMPS, w.ONE_LIT, w.ONE_LAMP)}, folder, rounds)
    print(f"\n256 lamps take {timings['lamps'].over(timings['one-lit']):.2f}x the time of the same"
          f" balls with one alight, and {timings['lamps'].over(timings['one-lamp']):.2f}x the"
          " time of one ball")
