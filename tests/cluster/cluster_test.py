"""Runs veneer-mpi with three ranks on this machine. The argument is the veneer beside it."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from skips import report_missing, report_unable

VENEER = Path(sys.argv[1]).resolve()
VENEER_MPI = VENEER.with_name("veneer-mpi")

# Ranks talk through shared memory, and their launcher through the loopback.
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none"]
ON_THIS_MACHINE = {
    "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader", "OMPI_MCA_osc": "sm",
    "OMPI_MCA_oob_tcp_if_include": "lo", "OMPI_MCA_plm_rsh_agent": "false",
    "OMPI_MCA_odls_base_sigkill_timeout": "0", "HWLOC_COMPONENTS": "-gl",
    "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI does not free all that it allocates
}
# Open MPI 5's launcher takes the loopback only where there is no other interface.
ONLY_LOOPBACK = ["unshare", "--net", *(["--map-root-user"] if os.getuid() != 0 else []),
                 "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]

SCENE = """{
  "render": {"resolution": [70, 301], "spp": 3},
  "camera": {"position": [0, 2, 6], "look_at": [0, 1, 0]},
  "lights": [{"type": "area", "origin": [-3, 6, 4], "u": [2, 0, 0], "v": [0, 0, 2]}],
  "objects": [
    {"type": "plane",
     "material": {"type": "lambertian", "color": {"type": "image", "filename": "floor.ppm"}}},
    {"type": "sphere", "center": [0, 1, 0], "radius": 1,
     "material": {"type": "phong", "reflect": 0.3, "color": {"type": "marble"}}}
  ]
}"""
FLOOR = "P3 2 1 255 200 40 40 40 40 200\n"
SWEEP = "sweep scene.json --vary /objects/1/radius=0.2:1:7 --resolution 40x30"

Outcome = subprocess.CompletedProcess[str]


def files_in(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir()}


class ClusterTest(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.root)
        self.shared = self.folder_with_scene("shared")
        self.other = self.folder_with_scene("other")

    def folder_with_scene(self, name: str) -> Path:
        folder = self.root / name
        folder.mkdir()
        (folder / "scene.json").write_text(SCENE)
        (folder / "floor.ppm").write_text(FLOOR)
        return folder

    def alone(self, arguments: str) -> Outcome:
        return subprocess.run([VENEER, *arguments.split()], cwd=self.other, capture_output=True,
                              text=True)

    def together(self, arguments: str, rank_2_first: str = "true") -> Outcome:
        """Rank 2 runs the shell command `rank_2_first` before it starts."""
        script = f'if [ "$OMPI_COMM_WORLD_RANK" = 2 ]; then {rank_2_first}; fi; exec "$@"'
        return subprocess.run(
            [*MPIRUN, "--host", "localhost:3", "-n", "3", "sh", "-c", script, "sh", VENEER_MPI,
             *arguments.split()],
            cwd=self.shared, env=os.environ | ON_THIS_MACHINE, stdin=subprocess.DEVNULL,
            capture_output=True, text=True, timeout=300)

    def check_same(self, arguments: str, status: int = 0) -> Outcome:
        one, three = self.alone(arguments), self.together(arguments)
        self.assertEqual((one.returncode, three.returncode), (status, status), three.stderr)
        self.assertEqual(three.stdout, one.stdout)
        if one.stderr:
            self.assertEqual(three.stderr.count(one.stderr), 1, three.stderr)
        self.assertEqual(files_in(self.shared), files_in(self.other))
        return three

    def check_job_ends(self, arguments: str, rank_2_first: str, message: str) -> None:
        (self.shared / "out.png").write_text("an earlier picture")
        before = files_in(self.shared)
        outcome = self.together(f"{arguments} -o out.png", rank_2_first)
        self.assertNotEqual(outcome.returncode, 0)
        self.assertRegex(outcome.stderr, message)
        self.assertLessEqual(outcome.stderr.count("veneer: "), 1, outcome.stderr)
        self.assertEqual(files_in(self.shared), before)

    def test_pictures_have_the_same_bytes(self) -> None:
        self.check_same("render scene.json")
        self.check_same("render scene.json -o part.pfm --crop 3,7,50,201 --seed 5 -t 1")
        self.check_same("render scene.json -o uv.png --aov uv --transparent")
        self.check_same("render scene.json -o one-band.ppm --resolution 9x2")

    def test_path_traced_pictures_have_the_same_bytes(self) -> None:
        self.check_same("render scene.json --integrator path -o part.pfm --crop 3,7,50,201"
                        ' --set /lights/-={"type":"sky"} --set /objects/1/material/emission=0.5')

    def test_denoised_pictures_have_the_same_bytes(self) -> None:
        self.check_same("render scene.json --integrator path --spp 4 --denoise -o smooth.pfm")

    def test_pictures_with_a_noise_target_have_the_same_bytes(self) -> None:
        self.check_same("render scene.json --spp 64 --noise 0.05 -o clean.pfm")
        self.check_same("render scene.json --integrator path --spp 32 --noise 0.1 --denoise"
                        " -o clean.pfm --crop 3,7,50,201")

    def test_a_time_limit_stops_every_rank(self) -> None:
        self.assertIn("in the time allowed", self.together(
            "render scene.json --resolution 900x900 --spp 65536 --time-limit 2").stdout)
        self.check_job_ends("render scene.json --time-limit 2 --resume", "true", "no checkpoint")

    def test_sheets_and_frames_have_the_same_bytes(self) -> None:
        self.check_same(SWEEP)
        self.check_same(f"{SWEEP} -o frame-%d.png")

    def test_finished_frames_are_skipped(self) -> None:
        for folder in self.shared, self.other:
            (folder / "frame-1.png").write_text("finished")
        self.assertIn("wrote 6 of 7", self.check_same(f"{SWEEP} -o frame-%d.png --resume").stdout)
        self.assertEqual((self.shared / "frame-1.png").read_text(), "finished")

    def test_the_rays_of_all_ranks_are_counted(self) -> None:
        self.assertIn(f"{70 * 301 * 3} camera", self.together("render scene.json --stats").stdout)

    def test_advice_is_given_once(self) -> None:
        outcome = self.check_same("render scene.json --set /camera/look_at=[0,90,0]")
        self.assertIn("nothing is in view", outcome.stderr)

    def test_a_bad_scene_is_reported_once_and_the_next_is_rendered(self) -> None:
        for folder in self.shared, self.other:
            (folder / "bad.json").write_text('{"objcts": []}')
        self.assertIn("wrote scene.png", self.check_same("render bad.json scene.json", 2).stdout)

    def test_watch_is_refused(self) -> None:
        self.check_job_ends("render scene.json --watch", "true", "--watch is for one machine")

    def test_a_rank_without_the_scene_ends_the_job(self) -> None:
        (self.other / "scene.json").unlink()
        self.check_job_ends("render scene.json", "cd ../other",
                            r'rank 2 on .*: cannot read "scene.json"')

    def test_a_rank_that_cannot_load_ends_the_job(self) -> None:
        # A copy of the program has no module beside it to read a JPEG.
        self.assertEqual(self.alone("bake checker -o ../shared/floor.jpg").returncode, 0)
        shutil.copy(VENEER_MPI, self.other)
        self.check_job_ends("render scene.json --set /objects/0/material/color/filename=floor.jpg",
                            "set -- ../other/veneer-mpi", r"rank 2 on .*part of veneer is missing")

    def test_a_rank_with_another_texture_ends_the_job(self) -> None:
        (self.other / "floor.ppm").write_text(FLOOR.replace("200\n", "201\n"))
        for arguments in "render scene.json", SWEEP:
            self.check_job_ends(arguments, "cd ../other",
                                r'rank 2 on .*floor.ppm" is not the same')

    def test_frames_in_a_folder_that_is_not_shared_end_the_job(self) -> None:
        outcome = self.together(f"{SWEEP} -o frame-%d.png", "cd ../other")
        self.assertEqual(outcome.returncode, 2)
        self.assertIn("frames need a folder that all ranks share", outcome.stderr)

    def test_a_rank_that_dies_ends_the_job(self) -> None:
        # The kernel kills it after a second's work, with hours still to do.
        self.check_job_ends("render scene.json --resolution 4000x4000 --spp 4096 -t 1",
                            "ulimit -t 1", r"rank 2 .*\s+exited\s+on\s+signal\s+9")


def main() -> None:
    untested = "rendering with several MPI ranks"
    version = subprocess.getoutput("mpirun --version")
    if not VENEER_MPI.exists() or "Open MPI" not in version:
        report_missing("a build with the packages libopenmpi-dev and openmpi-bin", untested)
        return
    if "(Open MPI) 4." not in version:
        if shutil.which("ip") is None:
            report_missing("the package iproute2", untested)
            return
        if subprocess.run([*ONLY_LOOPBACK, "true"]).returncode != 0:
            report_unable("Open MPI cannot be kept to the loopback without a network namespace",
                          untested)
            return
        MPIRUN[:0] = ONLY_LOOPBACK
    unittest.main(argv=sys.argv[:1], verbosity=2)


if __name__ == "__main__":
    main()
