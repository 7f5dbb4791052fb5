import copy
import os
import pickle
import pydoc
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import curlscape

EXAMPLES = Path(os.environ["CURLSCAPE_SOURCE"], "docs", "example")


def test_it_is_installed_with_hints_and_docstrings(command):
    folder = Path(curlscape.__file__).parent
    assert not folder.is_relative_to(os.environ["CURLSCAPE_SOURCE"])
    assert (folder / "py.typed").exists()
    assert curlscape.__version__ in command("--version").stdout
    for owner in (curlscape, curlscape.Scene, curlscape.Particles):
        assert all(pydoc.getdoc(getattr(owner, name)) for name in dir(owner) if name[0] != "_")


def test_any_layout_of_points_gives_the_same(random):
    scene = curlscape.load("alps")
    points = random.uniform(-0.5, 0.5, (3000, 3)).astype(np.float32)
    expected = scene.noise(points)
    unaligned = np.frombuffer(b" " + points.tobytes(), np.float32, offset=1).reshape(-1, 3)
    strided = np.repeat(points, 2, axis=1)[:, ::2]
    forms = [points.tolist(), points.astype(">f8"), np.asfortranarray(points), strided, unaligned]
    for form in forms:
        assert_array_equal(scene.noise(form).gradient, expected.gradient)
    assert_array_equal(scene.noise(points[::-1]).value, expected.value[::-1])
    assert scene.noise(points.reshape(30, 100, 3)).gradient.shape == (30, 100, 3)
    assert scene.noise(points[5]).value == expected.value[5]
    assert scene.surface([[0, 1]]).height == scene.surface([[0.0, 1.0]]).height
    assert scene.flow([]).shape == (0, 3)


@pytest.mark.filterwarnings("ignore")
def test_every_preset_and_kind_of_value_goes_out_and_back():
    for name in curlscape.presets():
        scene, blank = curlscape.load(name), curlscape.loads("format = 1")
        # An item leaves out the defaults that have no effect, so what decides that comes first.
        deciding = ("view", "surface.rivers", "surface.shape", "weather.kind")
        for key in (*deciding, "layers", "materials", "scatter", "surface.coloring"):
            blank[key] = scene[key]
            assert blank[key] == scene[key]
        assert pickle.loads(pickle.dumps(scene)).to_toml() == scene.to_toml()
    for title in ("123", ' "雪" \\ {} %s\n', "'a'", ""):
        scene["about.title"] = title
        assert scene["about.title"] == title
    scene = curlscape.load("alps", {"surface.metres": 2000, "surface.strength": "500 m"})
    twin = copy.copy(scene)
    twin.set("noise.offset", np.array([1, 2, 3], np.float32))
    twin.set("surface.damping", np.True_)
    assert (twin["surface.strength"], twin["noise.offset"]) == (0.25, [1, 2, 3])
    assert scene["noise.offset"] != twin["noise.offset"]


@pytest.mark.parametrize(
    ("key", "value"), [("noise.sede", 1), ("noise.octaves", 99), ("noise.type", "perlyn")]
)
def test_a_bad_setting_has_the_commands_message_and_changes_nothing(command, key, value):
    scene = curlscape.load("alps")
    before = scene.to_toml()
    with pytest.raises(ValueError) as caught:
        scene[key] = value
    printed = command("scene", "alps", "--set", f"{key}={value}", check=False).stderr
    assert printed == f"curlscape: --set: {caught.value}\n"
    assert scene.to_toml() == before


@pytest.mark.parametrize(
    ("attempt", "phrase"),
    [
        (lambda s: curlscape.load("alpz"), "Did you mean 'alps'"),
        (lambda s: curlscape.load("alps\0x"), "null"),
        (lambda s: curlscape.loads("format = 1\nnoise.octaves = 0"), "noise.octaves"),
        (lambda s: s.set("noise.frequency", float("nan")), "noise.frequency"),
        (lambda s: s.set("noise.frequency", None), "None"),
        (lambda s: s["layers.3.height"], "layers holds 0"),
        (lambda s: s.noise([[0, 0, 0], [0, np.nan, 0]]), "point 1"),
        (lambda s: s.surface(np.float32([[np.inf, 0]])), "point 0"),
        (lambda s: s.surface(np.zeros((4, 3))), "N×2"),
        (lambda s: s.noise([["a", "b", "c"]]), "real numbers"),
        (lambda s: s.flow([[0, 0, 0]], time=-1), "time"),
        (lambda s: s.heights(1), "from 2 to 16385"),
        (lambda s: s.heights(10**6), "from 2 to 16385"),
        (lambda s: s.heights(5.5), "whole number"),
        (lambda s: s.heights(5, extent=0), "extent"),
        (lambda s: s.heights(5, center=(1, 2, 3)), "center"),
        (lambda s: s.mesh(2**32 + 4), "out of range"),
        (lambda s: s.scatter(entry=0), "scatter holds 0"),
        (lambda s: s.particles(), "no particles"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(attempt, phrase):
    with pytest.raises(ValueError, match=phrase):
        attempt(curlscape.load("alps", {"surface_flow.enabled": False}))


def test_a_doubtful_scene_warns():
    with pytest.warns(curlscape.SceneWarning, match="river_grid") as caught:
        curlscape.load("highlands", {"surface.river_region": 32})
    assert caught[0].filename == __file__


def test_python_runs_on_during_a_call():
    scene = curlscape.load("alps")
    started, stages = threading.Event(), []

    def work():
        started.set()
        scene.heights(3000)
        stages.append("sampled")

    # With so long a turn, this thread gets the GIL back only if the other gives it up.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        started.wait()
        stages.append("ran")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert stages == ["ran", "sampled"]


def test_the_plot_example_draws_a_picture(tmp_path):
    from matplotlib.image import imread

    subprocess.run([sys.executable, EXAMPLES / "plot_terrain.py", tmp_path / "a.png"], check=True)
    assert imread(tmp_path / "a.png")[200:500, 200:500, :3].std() > 0.05


def test_the_blender_example_builds_the_terrain_right_side_up():
    report = (
        "import bpy; m = bpy.data.objects['Terrain'].data; "
        "print('FOUND', min(p.normal.z for p in m.polygons), *m.vertices[256].co)"
    )
    words = ["blender", "--background", "--factory-startup", "--python-use-system-env"]
    words += ["--python-exit-code", "1", "--python", EXAMPLES / "blender_terrain.py"]
    # Debian's Blender looks for its own Python along the path.
    environment = {**os.environ, "PATH": "/usr/bin:/bin"}
    log = subprocess.check_output([*words, "--python-expr", report], text=True, env=environment)
    upward, *corner = map(float, log.split("FOUND")[1].split()[:4])
    height = curlscape.load("alps", {"noise.seed": 7}).surface([0.5, -0.5]).height
    assert upward > 0
    assert_allclose(corner, [0.5, -0.5, height], atol=1e-5)
