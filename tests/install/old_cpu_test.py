"""Starts veneer, the argument, on an emulated CPU from before AVX."""

import shutil
import subprocess
import sys
from pathlib import Path

from skips import report_unable


def main() -> None:
    if shutil.which("qemu-x86_64") is None or "avx2" not in Path("/proc/cpuinfo").read_text():
        report_unable("this needs qemu-user, and a CPU with AVX2",
                      "the message on a CPU that is too old")
        return
    run = subprocess.run(["qemu-x86_64", "-cpu", "qemu64", sys.argv[1], "--version"],
                         capture_output=True, text=True)
    print(run.stderr)
    assert run.returncode == 2
    assert "this build needs a CPU with AVX2" in run.stderr


if __name__ == "__main__":
    main()
