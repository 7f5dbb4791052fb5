"""A sphere gives what the command line does."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import curlscape


def map_directions(width):
    east = (np.arange(width) + 0.5) / width * 2 * np.pi - np.pi
    north = np.pi / 2 - (np.arange(width // 2) + 0.5) / width * 2 * np.pi
    east, north = np.meshgrid(east, north)
    ring = np.cos(north)
    return np.stack([ring * np.sin(east), np.sin(north), -ring * np.cos(east)], axis=-1)


def test_surface_reads_directions(table, random):
    directions = random.normal(size=(300, 3)) * 7
    expected = table("sample", "surface", "tutorial-sphere", points=directions)
    found = curlscape.load("tutorial-sphere").surface(directions)
    assert_allclose(np.transpose(found), expected[:, 3:], atol=2e-5)


def test_maps(exported):
    scene, flags = curlscape.load("living-world"), ("living-world", "--size", 64)
    heights = scene.heights(64)
    assert heights.shape == (32, 64)
    assert_allclose(heights.ravel(), exported("height", *flags, "--bits", 32), atol=1e-5)
    assert_allclose(heights, scene.surface(map_directions(64)).height, atol=1e-5)
    assert_allclose(
        scene.colors(64).ravel() * 255, exported("colors", *flags, file="a.png"), atol=2
    )
    weights = scene.masks(64).weights[..., :4]
    assert_allclose(weights.ravel() * 255, exported("masks", *flags, file="a.png"), atol=3)
    assert (np.sum(scene.normals(64) * map_directions(64), axis=-1) > 0.3).all()


def test_weather(exported):
    found = curlscape.load("living-world").weather(map_directions(64), time=3)
    expected = exported("weather", "living-world", "--size", 64, "--time", 3, file="a.png")
    assert_allclose(found.ravel() * 255, expected, atol=1)


def test_mesh_and_particles_lie_on_the_land():
    scene = curlscape.load("tutorial-sphere")
    mesh = scene.mesh(6)
    a, b, c = mesh.positions[mesh.triangles.T]
    assert len(a) == 12 * 6**2
    assert (np.sum(np.cross(b - a, c - a) * a, axis=1) > 0).all()
    for points in (mesh.positions, scene.particles().step(0.5).position):
        assert_allclose(np.linalg.norm(points, axis=1) - 1, scene.surface(points).height, atol=1e-5)


def test_what_a_sphere_lacks_is_refused():
    scene = curlscape.load("moon")
    for call, cause in (
        (lambda: scene.surface([[0, 0, 0]]), "direction 0"),
        (lambda: scene.surface([[1, 0, 0], [1, np.nan, 0]]), "direction 1"),
        (lambda: scene.surface([[1, 0]]), "N×3"),
        (lambda: scene.heights(8, extent=2), "no chunks"),
        (lambda: scene.weather([[1, 0, 0]]), "no weather"),
        (lambda: scene.mesh(4000), "2048"),
    ):
        with pytest.raises(ValueError, match=cause):
            call()
