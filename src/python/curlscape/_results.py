"""What the methods of a scene return. Each unpacks as a tuple."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]


class NoiseSamples(NamedTuple):
    """A value for each point, and its exact gradient along x, y and z."""

    value: Floats
    gradient: Floats


class SurfaceSamples(NamedTuple):
    """A height for each point, and its exact slopes toward east and north."""

    height: Floats
    dx: Floats
    dz: Floats


class SphereSamples(NamedTuple):
    """A height above a radius of 1 for each direction, and its exact normal."""

    height: Floats
    nx: Floats
    ny: Floats
    nz: Floats


class Masks(NamedTuple):
    """Rows × columns × masks of weights, which sum to 1, and each mask's name."""

    weights: Floats
    names: list[str]


class Mesh(NamedTuple):
    """A row for each vertex, and then for each triangle. Those run clockwise from outside.

    Positions are measured from the chunk's centre. Colours are sRGB and alpha.
    """

    positions: Floats
    normals: Floats
    uvs: Floats
    colors: NDArray[np.uint8]
    triangles: NDArray[np.uint32]


class Objects(NamedTuple):
    """The columns of `export scatter`. Turn a model by its yaw, in degrees, then lean it to up."""

    name: NDArray[np.str_]
    position: NDArray[np.float64]
    yaw: Floats
    scale: Floats
    up: Floats


class ParticleState(NamedTuple):
    """A row for each particle. Its age is in seconds."""

    position: Floats
    velocity: Floats
    age: Floats
