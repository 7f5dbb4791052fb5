"""The package gives what the command line does."""

import io

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import curlscape

CHUNK = {"center": (1.25, -3), "extent": 0.5}
CHUNK_FLAGS = ("--center", "1.25,-3", "--extent", 0.5)


@pytest.mark.parametrize("reach", [0.5, 1e6])
def test_noise_surface_and_flow_near_and_far(table, random, reach):
    scene = curlscape.load("alps", {"noise.seed": 7, "flow.morph_speed": 0.3})
    flags = ("alps", "--set", "noise.seed=7", "--set", "flow.morph_speed=0.3")
    points = random.uniform(-reach, reach, (300, 3))
    value, gradient = scene.noise(points)
    expected = table("sample", "noise", *flags, points=points)
    assert_allclose(value, expected[:, 3], atol=1e-5)
    assert_allclose(gradient, expected[:, 4:], atol=2e-3)
    assert_allclose(scene.noise_value(points), value, atol=1e-6)
    expected = table("sample", "surface", *flags, points=points[:, :2])
    assert_array_equal(np.transpose(scene.surface(points[:, :2])), np.float32(expected[:, 2:]))
    expected = table("sample", "flow", *flags, "--time", 2.5, points=points)
    assert_allclose(scene.flow(points, time=2.5), expected[:, 3:], atol=1e-4)


def test_wind_over_land(table, random):
    points = random.uniform(-0.4, 0.4, (200, 3))
    expected = table("sample", "flow", "wind-map", points=points)[:, 3:]
    assert np.abs(expected).max() > 0.01
    assert_allclose(curlscape.load("wind-map").flow(points), expected, atol=1e-4)


@pytest.mark.filterwarnings("ignore")
def test_grids(exported):
    scene = curlscape.load("summits")
    assert_array_equal(scene.heights(33).ravel(), exported("height", "summits", "--size", 33))
    flags = ("summits", "--size", "33x17", *CHUNK_FLAGS)
    heights = scene.heights((33, 17), **CHUNK)
    assert heights.shape == (17, 33)
    assert_array_equal(heights.ravel(), exported("height", *flags))
    for filtered, more in ((True, ()), (False, ("--no-filter",))):
        normals = scene.normals((33, 17), **CHUNK, filtered=filtered)[..., [0, 2, 1]]
        expected = exported("normals", *flags, *more, "--bits", 16, file="a.png")
        assert_allclose(normals.ravel(), expected / 32767.5 - 1, atol=1e-4)
    expected = exported("colors", *flags, file="a.png")
    assert_allclose(scene.colors((33, 17), **CHUNK).ravel() * 255, expected, atol=1.01)
    weights, names = scene.masks((33, 17), **CHUNK)
    assert "Snow" in names
    assert_allclose(weights.sum(axis=-1), 1, atol=1e-5)
    assert_allclose(weights[..., :4].ravel() * 255, exported("masks", *flags, file="a.png"), atol=1)


def test_a_survey_opens_from_a_path(tmp_path):
    (tmp_path / "Gelände.asc").write_text("ncols 2 nrows 2 cellsize 1000 10 20 30 40")
    scene = curlscape.load(tmp_path / "Gelände.asc")
    assert_allclose(scene.heights(2) * scene["surface.metres"], [[10, 20], [30, 40]], atol=0.01)


def test_a_mesh_lies_on_the_surface_and_faces_up():
    scene = curlscape.load("alps")
    mesh = scene.mesh(8, **CHUNK)
    height, dx, dz = scene.surface(mesh.positions[:, ::2].astype(float) + CHUNK["center"])
    assert_allclose(mesh.positions[:, 1], height, atol=1e-5)
    assert_allclose(-mesh.normals[:, 0] / mesh.normals[:, 1], dx, atol=0.02)
    assert_allclose(-mesh.normals[:, 2] / mesh.normals[:, 1], dz, atol=0.02)
    assert_allclose(mesh.uvs, mesh.positions[:, ::2] / 0.5 + 0.5, atol=1e-6)
    a, b, c = mesh.positions[mesh.triangles.T]
    assert_allclose(np.cross(b - a, c - a)[:, 1], np.full(128, (0.5 / 8) ** 2), rtol=1e-4)
    assert mesh.colors[:, 3].min() == 255
    assert len(scene.mesh().triangles) == 2 * scene["surface.resolution"] ** 2


def test_scatter(command):
    printed = command("export", "scatter", "summits", "-o", "-", "--extent", 0.02).stdout
    rows = np.genfromtxt(io.StringIO(printed), delimiter=",", skip_header=1, dtype=str)
    found = curlscape.load("summits").scatter(extent=0.02)
    assert len(rows) > 20
    assert_array_equal(found.name, rows[:, 0])
    assert_allclose(np.column_stack(found[1:]), rows[:, 1:].astype(float), rtol=1e-6)


def test_an_entry_past_the_limit_is_left_out_unless_it_is_asked_for():
    scene = curlscape.load("alps", {"scatter": [{"kind": "grass", "spacing": 1e-5}, {}]})
    with pytest.warns(curlscape.SceneWarning, match="scatter.0 has room"):
        assert_array_equal(scene.scatter().position, scene.scatter(entry=1).position)
    with pytest.raises(ValueError, match="50 million"):
        scene.scatter(entry=0)


@pytest.mark.parametrize("preset", ["trade-winds", "smoke-ring", "wind-map"])
def test_particles(table, preset):
    scene = curlscape.load(preset, {"flow.particles": 300})
    particles = scene.particles()
    del scene
    for _ in range(50):
        state = particles.step(0.01)
    flags = ("-o", "-", "--time", 0.5, "--set", "flow.particles=300")
    expected = table("export", "particles", preset, *flags)
    assert_array_equal(np.column_stack(state), np.float32(expected[:, 1:]))
