import io
import os
import subprocess

import numpy as np
import pytest


@pytest.fixture
def command(tmp_path):
    """Runs the program in a folder of the test's own."""

    def run(*words, points=None, check=True):
        text = "" if points is None else "\n".join(",".join(map(repr, p)) for p in points.tolist())
        words = [os.environ["CURLSCAPE_PROGRAM"], *map(str, words)]
        return subprocess.run(
            words, input=text, capture_output=True, text=True, cwd=tmp_path, check=check
        )

    return run


@pytest.fixture
def table(command):
    """The numbers that a command prints."""

    def read(*words, points=None):
        printed = io.StringIO(command(*words, points=points).stdout)
        return np.genfromtxt(printed, delimiter=",", skip_header=1)

    return read


@pytest.fixture
def exported(command, tmp_path):
    """An exported map as GDAL reads it, with the channels last."""

    def read(product, scene, *flags, file="map.tif"):
        command("export", product, scene, "-o", file, *flags)
        flags = ["-q", "-of", "ENVI", "-ot", "Float32", "-co", "INTERLEAVE=BIP"]
        subprocess.run(["gdal_translate", *flags, file, "map.bin"], cwd=tmp_path, check=True)
        return np.fromfile(tmp_path / "map.bin", np.float32)

    return read


@pytest.fixture
def random():
    return np.random.default_rng(1)
