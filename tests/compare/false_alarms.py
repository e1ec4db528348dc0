"""Prints the table of false alarms in docs/regression-testing.md. The argument is the program."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

SCENES = Path(__file__).resolve().parents[2] / "scenes/light"
SMALL = ["--resolution", "96x64", "--quiet"]
SEEDS = int(sys.argv[2]) if len(sys.argv) > 2 else 1000
BIASED_SEEDS = max(SEEDS // 10, 1)


def render_seeds(scene: Path, folder: Path, count: int, *options: str) -> None:
    folder.mkdir()
    seeds = ",".join(map(str, range(1, count + 1)))
    subprocess.run([sys.argv[1], "sweep", scene, *SMALL, "--spp", "16", *options,
                    "--vary", f"/render/seed={seeds}", "-o", folder / "%d.png"], check=True)


def failures(reference: Path, folder: Path) -> int:
    command = [sys.argv[1], "compare", str(reference), str(folder), "--ignore-noise", "--json"]
    results = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    return sum(not result["passed"] for result in results["results"])


def row(name: str, folder: Path) -> str:
    # With no tone map or clamp, and a known exposure, a bias of 3% is 0.0426 stops.
    plain = ["--set", "/render/tone_map=none", "--set", "/render/clamp=1e9"]
    scene = SCENES / f"{name}.json"
    render_seeds(scene, folder / "right", SEEDS, *plain, "--set", "/render/exposure=0")
    render_seeds(scene, folder / "bright", BIASED_SEEDS, *plain, "--set", "/render/exposure=0.0426")
    cells = []
    for spp in ("16", "1024"):
        reference = folder / f"{spp}.png"
        subprocess.run([sys.argv[1], "render", str(scene), *SMALL, *plain, "--spp", spp,
                        "--set", "/render/exposure=0", "-o", str(reference)], check=True)
        cells += [f"{failures(reference, folder / 'right')} of {SEEDS}",
                  f"{failures(reference, folder / 'bright')} of {BIASED_SEEDS}"]
    return f"| `{name}.json` | {' | '.join(cells)} |"


def main() -> None:
    for name in ("room", "daylight", "lamps"):
        with tempfile.TemporaryDirectory() as folder:
            print(row(name, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
