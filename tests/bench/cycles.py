"""Measures the path tracer beside Cycles, a scalar tracer, and its own rays with no shading."""

import json
import re
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import path_workloads as w
from equal_error import SEEDS, Result, print_heading, print_row, read_pictures
from path_programs import for_cycles, for_replay, for_scalar, for_veneer
from path_workloads import PathWorkload
from timing import Timing, printed_by, race, run

MOST_DISAGREEMENT = 0.02  # more than rounding explains, so the scenes are not the same


@dataclass(frozen=True)
class PathBench:
    build: Path
    folder: Path
    rounds: int
    workloads: list[PathWorkload]

    def veneer(self, workload: PathWorkload, extension: str = "png", seed: int = 0) -> list[str]:
        return for_veneer(workload, self.folder, self.build) + [
            "--seed", str(seed), "-o", picture_of(workload, "veneer", seed, extension)]

    def scalar(self, workload: PathWorkload, seed: int = 0) -> list[str]:
        return for_scalar(workload, self.folder, self.build) + [
            str(seed), picture_of(workload, "scalar", seed, "pfm")]

    def race(self, commands: dict[str, list[str]]) -> dict[str, Timing]:
        return race(commands, self.folder, self.rounds)

    def result(self, commands: list[list[str]], timing: Timing) -> Result:
        """Each command ends with the name of its picture."""
        for command in commands:
            run(command, self.folder)
        return Result(read_pictures(self.folder, [command[-1] for command in commands]), timing)

    def ours(self, workload: PathWorkload, timing: Timing) -> Result:
        return self.result([self.veneer(workload, "exr", seed) for seed in SEEDS], timing)


def picture_of(workload: PathWorkload, program: str, seed: int, extension: str) -> str:
    return f"{workload.name}.{program}-{seed}.{extension}"


def against_cycles(bench: PathBench) -> None:
    """Cycles is too slow to run in every round, so each program has one time."""
    print_heading("Cycles")
    for workload in bench.workloads:
        our_seconds = bench.race({"veneer": bench.veneer(workload)})["veneer"].median
        outputs = [picture_of(workload, "cycles", seed, "exr") for seed in SEEDS]
        run(for_cycles(workload, bench.folder) + ["seconds.json", *outputs], bench.folder)
        seconds = statistics.mean(json.loads((bench.folder / "seconds.json").read_text()))
        print_row(workload, bench.ours(workload, Timing([our_seconds])),
                  Result(read_pictures(bench.folder, outputs), Timing([seconds])))


def against_scalar(bench: PathBench) -> None:
    print_heading("scalar tracer on Embree")
    for workload in bench.workloads:
        timings = bench.race({"veneer": bench.veneer(workload), "scalar": bench.scalar(workload)})
        print_row(workload, bench.ours(workload, timings["veneer"]),
                  bench.result([bench.scalar(workload, seed) for seed in SEEDS], timings["scalar"]))
    if w.METALS in bench.workloads:
        print("\nThe scalar tracer's metals have no multiple scattering, so they are darker.")


def against_replay(bench: PathBench) -> None:
    print("| workload | million rays | rendering | Embree alone: single rays | packets"
          " | packets from the camera only | rendering takes | rays that hit | unlike veneer's |\n"
          "|---|---|---|---|---|---|---|---|---|")
    for workload in bench.workloads:
        command = for_replay(workload, bench.folder, bench.build) + [str(bench.rounds)]
        report = json.loads(printed_by(command, bench.folder))
        replays = [report["replays"][way] for way in ("single rays", "packets", "camera packets")]
        unlike = max(replay["disagreement"] for replay in replays)
        if unlike > MOST_DISAGREEMENT:
            raise SystemExit(f"{workload.name}: Embree and veneer differ on {unlike:.1%} of rays")
        render, timings = Timing(report["seconds"]), [Timing(x["seconds"]) for x in replays]
        quickest = min(timings, key=lambda timing: timing.median)
        print(f"| {workload.label} | {report['rays'] / 1e6:.1f} | "
              + " | ".join(f"{timing.median:.2f} s" for timing in [render, *timings])
              + f" | **{render.over(quickest):.2f}x** | {replays[0]['hit']:.1%} | {unlike:.3%} |",
              flush=True)


def live_lanes(bench: PathBench) -> None:
    print("| workload | lanes live at each bounce, from the camera's hits on |\n|---|---|")
    for workload in bench.workloads:
        stats = printed_by(bench.veneer(workload) + ["--stats"], bench.folder)
        line = re.search(r"^lanes +(.*) live at each bounce$", stats, re.MULTILINE)
        print(f"| {workload.label} | {line[1] if line else ''} |", flush=True)


def cost_of_lamps(bench: PathBench) -> None:
    timings = bench.race({x.name: bench.veneer(x) for x in (w.LAMPS, w.ONE_LIT, w.ONE_LAMP)})
    print(f"\n256 lamps take {timings['lamps'].over(timings['one-lit']):.2f}x the time of the same"
          f" balls with one alight, and {timings['lamps'].over(timings['one-lamp']):.2f}x the"
          " time of one ball")


BASELINES: dict[str, Callable[[PathBench], None]] = {
    "cycles": against_cycles, "scalar": against_scalar, "replay": against_replay}


def compare_paths(bench: PathBench, baselines: list[str]) -> None:
    w.write_panorama(bench.folder)
    for name in baselines:
        BASELINES[name](bench)
        print()
    live_lanes(bench)
    if w.LAMPS in bench.workloads:
        cost_of_lamps(bench)
