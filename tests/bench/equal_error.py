"""Compares two path tracers: whether their pictures agree, and the time to equal error."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import OpenImageIO as oiio  # type: ignore[import]  # it has no stubs
from numpy.typing import NDArray

from path_workloads import PathWorkload
from timing import Timing

SEEDS = (0, 1)
BLOCK = 32
Pixels = NDArray[np.float64]


@dataclass(frozen=True)
class Result:
    pictures: list[Pixels]
    timing: Timing

    @property
    def mean(self) -> Pixels:
        return (self.pictures[0] + self.pictures[1]) / 2

    def relative_variance(self, truth: Pixels) -> float:
        first, second = self.pictures
        return float(np.mean((first - second) ** 2 / 2 / (truth**2 + 0.01)))


def read_pictures(folder: Path, names: list[str]) -> list[Pixels]:
    return [np.array(oiio.ImageBuf(str(folder / name)).get_pixels()[..., :3], dtype=np.float64)
            for name in names]


def block_means(picture: Pixels) -> Pixels:
    rows, columns = picture.shape[0] // BLOCK, picture.shape[1] // BLOCK
    return np.array(picture.reshape(rows, BLOCK, columns, BLOCK, 3).mean(axis=(1, 3, 4)))


def print_heading(baseline: str) -> None:
    print(f"| workload | veneer: time, variance | {baseline} | sooner to equal error"
          " | difference in the mean | in the worst block |\n|---|---|---|---|---|---|")


def print_row(workload: PathWorkload, ours: Result, theirs: Result) -> None:
    both = (ours.mean + theirs.mean) / 2
    # Each program has its own noise function, so the other's pixels are no measure of its own.
    has_noise = any(thing.noise for thing in workload.things)
    our_error, their_error = (result.relative_variance(result.mean if has_noise else both)
                              for result in (ours, theirs))
    blocks = np.abs(block_means(ours.mean) - block_means(theirs.mean)) / (block_means(both) + 0.01)
    print(f"| {workload.label} | {ours.timing.median:.2f} s, {our_error:.5f}"
          f" | {theirs.timing.median:.2f} s, {their_error:.5f}"
          f" | **{their_error / our_error * theirs.timing.over(ours.timing):.1f}x**"
          f" | {ours.mean.mean() / theirs.mean.mean() - 1:+.2%} | {blocks.max():.2%} |", flush=True)
