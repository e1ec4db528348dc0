"""Measures veneer beside Tachyon, POV-Ray and Cycles. docs/performance.md explains the method."""

import argparse
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw  # type: ignore[import]  # it has no stubs

import path_programs
import workloads as w
from cycles import BASELINES, PathBench, compare_paths
from equal_error import read_pictures
from path_workloads import PATH_WORKLOADS, PROJECT, ROOM, PathWorkload
from programs import for_povray, for_tachyon, for_veneer, output_of
from timing import Timing, race, run

FILTERING = ["--set", "/render/texture_filtering=true"]
LEVELS = np.arange(256) / 255
SRGB_TO_LINEAR = np.where(LEVELS <= 0.04045, LEVELS / 12.92, ((LEVELS + 0.055) / 1.055) ** 2.4)


@dataclass(frozen=True)
class Bench:
    build: Path
    folder: Path
    rounds: int
    workloads: list[w.Workload]
    path_workloads: list[PathWorkload]
    baselines: list[str]

    def veneer(self, workload: w.Workload) -> list[str]:
        return for_veneer(workload, self.folder, self.build / "veneer")

    def race(self, commands: dict[str, list[str]], extra_rounds: int = 0) -> dict[str, Timing]:
        return race(commands, self.folder, self.rounds + extra_rounds)

    def linear(self, name: str) -> NDArray[np.float64]:
        """Tachyon writes no transfer curve."""
        levels = LEVELS if ".tachyon." in name else SRGB_TO_LINEAR
        return np.array(levels[np.asarray(Image.open(self.folder / name).convert("RGB"))])


def save_side_by_side(bench: Bench, workload: w.Workload, programs: list[str]) -> None:
    sheet = Image.new("RGB", (640 * len(programs), 360))
    for column, program in enumerate(programs):
        encoded = np.searchsorted(SRGB_TO_LINEAR, bench.linear(output_of(workload, program)))
        picture = Image.fromarray(encoded.clip(0, 255).astype(np.uint8)).resize((640, 360))
        ImageDraw.Draw(picture).text((8, 8), program)
        sheet.paste(picture, (640 * column, 0))
    sheet.save(bench.folder / f"{workload.name}.side-by-side.png")


def peers(bench: Bench) -> None:
    print("| workload | veneer | Tachyon | POV-Ray |\n|---|---|---|---|")
    for workload in bench.workloads:
        commands = {"veneer": bench.veneer(workload),
                    "tachyon": for_tachyon(workload, bench.folder),
                    "povray": for_povray(workload, bench.folder)}
        timings = bench.race({name: words for name, words in commands.items() if words})
        cells = {name: f"{t.median:.3f} s, {t.mebibytes:.0f} MiB" +
                 ("" if name == "veneer" else f", **{t.over(timings['veneer']):.1f}x**")
                 for name, t in timings.items()}
        print(f"| {workload.name} | " + " | ".join(cells.get(name, "") for name in commands) + " |")
        save_side_by_side(bench, workload, list(timings))
    print(f"\nThe pictures are side by side in {bench.folder}")


def cycles(bench: Bench) -> None:
    compare_paths(PathBench(bench.build, bench.folder, bench.rounds, bench.path_workloads),
                  bench.baselines)


def ellipsoids(bench: Bench) -> None:
    for workload in (w.MIRROR_CLOUD, w.MIRROR_FLOOR):
        timings = bench.race({"plain": bench.veneer(workload),
                              "scaled": bench.veneer(w.as_ellipsoids(workload))})
        plain, scaled = timings["plain"], timings["scaled"]
        print(f"{workload.name}: ellipsoids take {scaled.over(plain):.2f}x the time of spheres,"
              f" {scaled.median:.3f} s against {plain.median:.3f} s")


def formats(bench: Bench) -> None:
    """The room has as many samples as take about a second, and the cloud has many pixels."""
    room = path_programs.for_veneer(ROOM, bench.folder, bench.build)
    spp = max(1, round(ROOM.spp / bench.race({"room": room})["room"].median))
    scenes = {w.FIRST_PICTURE.name: bench.veneer(w.FIRST_PICTURE),
              f"{ROOM.name}-{spp}-spp": room + ["--spp", str(spp)],
              w.MIRROR_CLOUD.name: bench.veneer(w.MIRROR_CLOUD)}
    print("| workload | PNG | JPEG | EXR |\n|---|---|---|---|")
    for name, command in scenes.items():
        timings = bench.race({extension: command + ["-o", f"{name}.veneer.{extension}"]
                              for extension in ("png", "jpg", "exr")}, extra_rounds=2)
        png = timings.pop("png")
        print(f"| {name} | {png.median:.3f} s | " + " | ".join(
            f"{t.median:.3f} s, **{t.over(png):.2f}x**" for t in timings.values()) + " |")


def adaptive(bench: Bench) -> None:
    """The error is the mean of (pixel - right)²/(right² + 0.01), against 256 samples."""
    showcase = [str(bench.build / "veneer"), "render", str(PROJECT / "scenes/showcase.json"), "-q",
                "--resolution", "960x540"]
    settings: dict[str, list[str]] = {
        "as it is": [], "--noise 0.11": ["--spp", "256", "--noise", "0.11"]}
    run(showcase + ["--spp", "256", "--seed", "5", "-o", "showcase-right.exr"], bench.folder)
    timings = bench.race({name: showcase + options + ["-o", f"showcase-{number}.exr"]
                          for number, (name, options) in enumerate(settings.items())})
    right, *pictures = read_pictures(bench.folder, [f"showcase-{x}.exr" for x in ("right", 0, 1)])
    print("| the showcase | error | time | sooner |\n|---|---|---|---|")
    for (name, timing), picture in zip(timings.items(), pictures):
        print(f"| {name} | {np.mean((picture - right) ** 2 / (right**2 + 0.01)):.5f}"
              f" | {timing.median:.2f} s | {timings['as it is'].over(timing):.2f}x |")


def filtering(bench: Bench) -> None:
    anisotropic = [f"--set=/objects/{i}/material/color/filter=anisotropic" for i in range(4)]
    for workload, options in ((w.MARBLE, FILTERING), (w.IMAGE, FILTERING + anisotropic)):
        plain = bench.veneer(workload)
        timings = bench.race({"off": plain, "on": plain + options}, extra_rounds=6)
        print(f"{workload.name}: filtering costs {timings['on'].over(timings['off']):.2f}x")


def antialiasing(bench: Bench) -> None:
    """The error is the RMSE of linear values against 1,024 unfiltered samples."""
    veneer, povray = bench.veneer(w.CHECKER_FLOOR), for_povray(w.CHECKER_FLOOR, bench.folder)
    run(veneer + ["--spp", "1024"], bench.folder)
    truth = bench.linear(output_of(w.CHECKER_FLOOR, "veneer"))
    trials = [("povray", "no anti-aliasing", povray)]
    trials += [("povray", " ".join(flags), povray + flags) for flags in (
        ["+A0.3"], ["+A0.0", "+AM2", "+R3"], ["+A0.0", "+AM2", "+R4"], ["+A0.0", "+AM1", "+R9"])]
    trials += [("veneer", f"filtered, {spp} spp", veneer + FILTERING + ["--spp", str(spp)])
               for spp in (1, 4, 16)]
    print("| program | setting | error | time |\n|---|---|---|---|")
    for program, setting, command in trials:
        seconds = bench.race({program: command})[program].median
        picture = bench.linear(output_of(w.CHECKER_FLOOR, program))
        error = np.sqrt(np.mean((picture - truth) ** 2))
        print(f"| {program} | {setting} | {error:.4f} | {seconds:.3f} s |")


def scaling(bench: Bench) -> None:
    base = bench.veneer(w.MARBLE) + ["--spp", "4"]
    timings = bench.race({
        "base": base,
        "one thread": base + ["--threads", "1"],
        "two threads": base + ["--threads", "2"],
        "pixels": base + ["--resolution", "8096x4554"],
        "samples": base + ["--spp", "40"],
        "version": [base[0], "--version"],
    })
    print(f"two threads are {timings['one thread'].over(timings['two threads']):.2f}x one")
    for more in ("pixels", "samples"):
        print(f"ten times the {more} take {timings[more].over(timings['base']):.1f}x the time,"
              f" and {timings[more].mebibytes:.0f} MiB against {timings['base'].mebibytes:.0f} MiB")
    print(f"--version takes {1000 * timings['version'].median:.1f} ms")


def comparison(bench: Bench) -> None:
    render = bench.veneer(w.MARBLE) + ["--resolution", "1920x1080"]
    run(render + ["-o", "bare.png"], bench.folder)
    run(render + FILTERING + ["-o", "filtered.png"], bench.folder)
    compare = [render[0], "compare", "--pixel-tolerance", "1", "bare.png"]
    timings = bench.race({
        "veneer compare": compare + ["filtered.png"],
        "veneer compare, identical": compare + ["bare.png"],
        "idiff -p": ["idiff", "-p", "-fail", "1", "-warn", "1", "-failpercent", "100",
                     "-warnpercent", "100", "bare.png", "filtered.png"],
    })
    for name, timing in timings.items():
        print(f"{name}: {timing.median:.3f} s, {timing.mebibytes:.0f} MiB")


def floor(bench: Bench) -> None:
    bench.veneer(w.STILL_LIFE)
    subprocess.run([bench.build / "tests/bench_floor", "still-life.json"],
                   cwd=bench.folder, check=True)


def textures(bench: Bench) -> None:
    subprocess.run([bench.build / "tests/bench_textures", "--benchmark_min_time=0.2"],
                   cwd=bench.folder, check=True)


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section
    for section in (peers, ellipsoids, formats, cycles, adaptive, floor, filtering, antialiasing,
                    scaling, comparison, textures)
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", action="append", choices=SECTIONS, help="run just this section")
    parser.add_argument("--workload", action="append",
                        choices=[x.name for x in w.WORKLOADS] + [x.name for x in PATH_WORKLOADS],
                        help="give peers and cycles just this workload")
    parser.add_argument("--against", action="append", choices=BASELINES,
                        help="in cycles, hold the path tracer against just this baseline")
    parser.add_argument("--rounds", type=int, default=3, help="timed runs of each command")
    arguments = parser.parse_args()

    build = arguments.build.resolve()
    chosen = [x for x in w.WORKLOADS if x.name in (arguments.workload or [x.name])]
    paths = [x for x in PATH_WORKLOADS if x.name in (arguments.workload or [x.name])]
    bench = Bench(build, build / "bench", arguments.rounds, chosen, paths,
                  arguments.against or list(BASELINES))
    bench.folder.mkdir(exist_ok=True)
    w.write_picture(bench.folder)
    for name in arguments.only or SECTIONS:
        print(f"\n## {name}\n", flush=True)
        SECTIONS[name](bench)


if __name__ == "__main__":
    main()
