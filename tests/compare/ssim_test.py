"""Checks `veneer compare` against scikit-image. The argument is the program."""

import importlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from skips import report_missing


def main() -> None:
    try:
        numpy = importlib.import_module("numpy")
        metrics = importlib.import_module("skimage.metrics")
    except ImportError as error:
        report_missing(f"the package python3-skimage or python3-numpy ({error})",
                       "agreement with scikit-image's SSIM and PSNR")
        return
    random = numpy.random.default_rng(1)
    for width, height, noise in [(11, 11, 30), (150, 141, 3), (300, 40, 60)]:
        y, x = numpy.mgrid[:height, :width]
        waves = 128 + 100 * numpy.sin(numpy.dstack([x / 9, y / 5, x * y / 400]))
        pictures = [picture.clip(0, 255).astype("uint8")
                    for picture in (waves, 0.9 * waves + random.normal(0, noise, waves.shape))]
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, "reference.ppm"), Path(folder, "test.ppm")]
            for path, picture in zip(paths, pictures):
                path.write_bytes(f"P6 {width} {height} 255\n".encode() + picture.tobytes())
            run = subprocess.run([sys.argv[1], "compare", "--json", *paths], capture_output=True)
        ours = json.loads(run.stdout)
        ssim = metrics.structural_similarity(
            *pictures, channel_axis=2, data_range=255, gaussian_weights=True, sigma=1.5,
            use_sample_covariance=False)
        psnr = metrics.peak_signal_noise_ratio(*pictures, data_range=255)
        print(f"{width}x{height}: SSIM {ours['ssim']} and {ssim}, PSNR {ours['psnr']} and {psnr}")
        assert abs(ours["ssim"] - ssim) < 1e-5
        assert abs(ours["psnr"] - psnr) < 1e-4


if __name__ == "__main__":
    main()
