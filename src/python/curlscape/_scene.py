"""A scene, and all that can be computed from it."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Mapping
from ctypes import byref, c_size_t, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Center, PointArray, Size, address, as_toml, grid_of, region_of
from ._library import (
    Grid,
    Region,
    SmallBufferError,
    TooManyObjectsError,
    as_c_text,
    as_int32,
    call,
    lines_of,
    release_scene,
    release_with,
    text_of,
)
from ._particles import Particles
from ._results import Floats, Masks, Mesh, NoiseSamples, Objects, SphereSamples, SurfaceSamples

_OBJECT = np.dtype(
    [("position", "f8", 3), ("yaw", "f4"), ("scale", "f4"), ("up", "f4", 3), ("model", "i4")]
)


class SceneWarning(UserWarning):
    """A result that is probably not what was meant. The message says what to do."""


class Scene:
    """Every setting of the viewer. load() and loads() make one.

    Points have their coordinates on the last axis, and results keep the other axes. Doubles keep
    their precision anywhere, but are far slower than floats over 4 from the origin.

    A chunk is a square with a `center`, as x and z, and a width, `extent`. A grid's `size` is its
    side, or its columns and rows. Its row 0 is in the north, and neighbours share their edges.
    A sphere has no chunks. Its grids are equirectangular, and one number gives their width.
    """

    def __init__(self, handle: c_void_p) -> None:
        self._handle = handle
        self._warned: set[str] = set()
        release_with(self, release_scene, handle)

    def __reduce__(self) -> tuple[Callable[[str], Scene], tuple[str]]:
        return loads, (self.to_toml(),)

    def __repr__(self) -> str:
        return f"<curlscape.Scene {self['about.title']!r}>"

    def get(self, key: str) -> Any:
        """A setting, such as "noise.seed" or "layers.0.height". scene[key] is the same."""
        return json.loads(text_of("GetJson", self._handle, as_c_text(key, "a key")))

    def set(self, key: str, value: object) -> None:
        """Changes a setting, as scene[key] = value does. A length may be text, such as "120 m"."""
        self._assign(key, value)
        self._warn(stacklevel=3)

    __getitem__ = get
    __setitem__ = set

    def to_toml(self) -> str:
        """The scene as its file would have it, which the viewer and loads() open."""
        return text_of("SceneToml", self._handle)

    def noise(self, points: ArrayLike) -> NoiseSamples:
        """The noise and its gradient, at N×3 points."""
        given = PointArray(points, "xyz")
        found = NoiseSamples(given.results(), given.results(3))
        call("SampleNoise" + given.suffix, self._handle, *given.arguments, *map(address, found))
        return found

    def noise_value(self, points: ArrayLike) -> Floats:
        """The same without the gradient, which is quicker."""
        given = PointArray(points, "xyz")
        value = given.results()
        call("SampleNoise" + given.suffix, self._handle, *given.arguments, address(value), None)
        return value

    def surface(self, points: ArrayLike) -> SurfaceSamples | SphereSamples:
        """The terrain's height and slopes, at N×2 points of x and z.

        On a sphere it is the height and the normal, in N×3 directions.
        """
        if self._is_sphere():
            given = PointArray(points, "xyz", takes_doubles=False)
            height, normal = given.results(), given.results(3)
            call("SampleSphere", self._handle, *given.arguments, address(height), address(normal))
            return SphereSamples(height, normal[..., 0], normal[..., 1], normal[..., 2])
        given = PointArray(points, "xz")
        found = SurfaceSamples(given.results(), given.results(), given.results())
        call("SampleSurface" + given.suffix, self._handle, *given.arguments, *map(address, found))
        return found

    def flow(self, points: ArrayLike, time: float = 0.0) -> Floats:
        """The 3D flow's velocity at N×3 points, at a time in seconds."""
        given = PointArray(points, "xyz")
        found = given.results(3)
        name = "SampleFlow" + given.suffix
        call(name, self._handle, *given.arguments, float(time), address(found))
        return found

    def weather(self, directions: ArrayLike, time: float = 0.0) -> Floats:
        """A sphere's clouds or gas in N×3 directions, as N×4 of sRGB and opacity from 0 to 1."""
        given = PointArray(directions, "xyz", takes_doubles=False)
        found = given.results(4)
        call("SampleWeather", self._handle, *given.arguments, float(time), address(found))
        return found

    def heights(self, size: Size, center: Center = (0, 0), extent: float = 1.0) -> Floats:
        """Rows × columns of heights in world units, as `export height` has them."""
        return self._fill("FillHeights", self._grid(size, center, extent), ())

    def normals(
        self, size: Size, center: Center = (0, 0), extent: float = 1.0, filtered: bool = False
    ) -> Floats:
        """Rows × columns × 3 of exact normals.

        `filtered` fades out the detail that is finer than the grid, as `export normals` does.
        """
        return self._fill(
            "FillNormals", self._grid(size, center, extent), (3,), int(bool(filtered))
        )

    def colors(self, size: Size, center: Center = (0, 0), extent: float = 1.0) -> Floats:
        """Rows × columns × 3 of sRGB from 0 to 1, without light or water."""
        return self._fill("FillColors", self._grid(size, center, extent), (3,))

    def masks(self, size: Size, center: Center = (0, 0), extent: float = 1.0) -> Masks:
        """The materials' weights, in the order of `export masks`."""
        names = lines_of("MaskNames", self._handle)
        return Masks(
            self._fill("FillMasks", self._grid(size, center, extent), (len(names),)), names
        )

    def mesh(self, resolution: int = 0, center: Center = (0, 0), extent: float = 1.0) -> Mesh:
        """The terrain as triangles, with `resolution` quads a side. With 0 it is the scene's."""
        region = region_of(center, extent)
        quads = as_int32(resolution, "the resolution")
        vertices, triangles = c_size_t(), c_size_t()
        call("MeshSize", self._handle, quads, byref(vertices), byref(triangles))
        found = Mesh(
            np.empty((vertices.value, 3), np.float32),
            np.empty((vertices.value, 3), np.float32),
            np.empty((vertices.value, 2), np.float32),
            np.empty((vertices.value, 4), np.uint8),
            np.empty((triangles.value, 3), np.uint32),
        )
        arrays = (found.positions, found.normals, found.uvs, found.colors)
        buffers = (
            *(address(each) for each in arrays),
            vertices,
            address(found.triangles),
            triangles,
        )
        call("BuildMesh", self._handle, byref(region), quads, *buffers)
        return found

    def scatter(
        self, center: Center = (0, 0), extent: float = 1.0, entry: int | None = None
    ) -> Objects:
        """The trees, rocks and models in a chunk: those of one entry of `scatter`, or of all.

        Of all, an entry with room for over 50 million objects is left out, with a warning.
        """
        region = region_of(center, extent)
        parts = [np.empty(0, _OBJECT)]
        for index in range(len(self["scatter"])) if entry is None else [entry]:
            try:
                parts.append(self._objects(as_int32(index, "the entry"), region))
            except TooManyObjectsError as error:
                if entry is not None:
                    raise
                warnings.warn(f"{error} It is left out.", SceneWarning, stacklevel=2)
        rows = np.concatenate(parts)
        names = np.array(lines_of("ModelNames", self._handle), np.str_)
        return Objects(
            names[rows["model"]], rows["position"], rows["yaw"], rows["scale"], rows["up"]
        )

    def particles(self) -> Particles:
        """The particles of the scene's view at time 0: the surface's, or else the 3D flow's."""
        handle = c_void_p()
        call("CreateParticles", self._handle, byref(handle))
        return Particles(handle)

    def _assign(self, key: str, value: object) -> None:
        # A string may stand for a length or a vector. For a text, such as a title, it is itself.
        is_loose = isinstance(value, str) and value.strip() == value and value[:1] not in "\"'"
        text = str(value) if is_loose else as_toml(value)
        call("Set", self._handle, as_c_text(key, "a key"), as_c_text(text, "a value"))

    def _warn(self, stacklevel: int) -> None:
        for message in lines_of("Warnings", self._handle):
            if message not in self._warned:
                self._warned.add(message)
                warnings.warn(message, SceneWarning, stacklevel=stacklevel)

    def _is_sphere(self) -> bool:
        return bool(self["surface.shape"] == "sphere")

    def _grid(self, size: Size, center: Center, extent: float) -> Grid:
        return grid_of(size, center, extent, self._is_sphere())

    def _fill(self, name: str, grid: Grid, each: tuple[int, ...], *options: int) -> Floats:
        found = np.empty((grid.rows, grid.columns, *each), np.float32)
        call(name, self._handle, byref(grid), *options, address(found), found.size)
        return found

    def _objects(self, entry: int, region: Region) -> NDArray[np.void]:
        count = c_size_t(1 << 20)
        while True:
            rows = np.empty(count.value, _OBJECT)
            place = (self._handle, entry, byref(region))
            try:
                call("ListObjects", *place, address(rows), len(rows), byref(count))
            except SmallBufferError:
                continue
            return rows[: count.value]


def _open(name: str, source: bytes, settings: Mapping[str, object] | None) -> Scene:
    handle = c_void_p()
    call(name, source, byref(handle))
    scene = Scene(handle)
    for key, value in (settings or {}).items():
        scene._assign(key, value)
    scene._warn(stacklevel=4)
    return scene


def load(source: str | os.PathLike[str], settings: Mapping[str, object] | None = None) -> Scene:
    """Opens a preset, a scene file, a screenshot or a file of heights, and applies the settings."""
    return _open("LoadScene", as_c_text(os.fsdecode(source), "the preset or file"), settings)


def loads(toml: str, settings: Mapping[str, object] | None = None) -> Scene:
    """Reads a scene's text, and applies the settings."""
    return _open("ParseScene", as_c_text(toml, "the text"), settings)
