"""Times whole processes against one another."""

import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Timing:
    seconds: list[float]
    mebibytes: float = 0

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def over(self, other: "Timing") -> float:
        """The median of the ratios within each round, so a machine's drift cancels."""
        return statistics.median(a / b for a, b in zip(self.seconds, other.seconds))


def printed_by(command: list[str], folder: Path) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if result.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def run(command: list[str], folder: Path) -> float:
    start = time.perf_counter()
    printed_by(command, folder)
    return time.perf_counter() - start


def peak_mebibytes(command: list[str], folder: Path) -> float:
    """GNU time is small, so its child does not inherit this interpreter's own peak."""
    run(["time", "--format=%M", "--output=peak.txt", *command], folder)
    return int((folder / "peak.txt").read_text()) / 1024


def race(commands: dict[str, list[str]], folder: Path, rounds: int) -> dict[str, Timing]:
    """Runs each once for its memory, which also warms the caches, and then all in turn."""
    peaks = {name: peak_mebibytes(command, folder) for name, command in commands.items()}
    times = [{name: run(command, folder) for name, command in commands.items()}
             for _ in range(rounds)]
    return {name: Timing([each[name] for each in times], peaks[name]) for name in commands}
