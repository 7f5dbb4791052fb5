"""The terrain, noise and flow of a curlscape scene, as NumPy arrays.

    scene = curlscape.load("alps", {"noise.seed": 7})
    heights = scene.heights(513)

x is east, y up and z north. The viewer's square runs from -0.5 to 0.5. Bad input raises
ValueError. Every call releases the GIL, and any calls may run together.
"""

from ._library import preset_names as presets
from ._library import set_threads, version
from ._particles import Particles
from ._results import (
    Masks,
    Mesh,
    NoiseSamples,
    Objects,
    ParticleState,
    SphereSamples,
    SurfaceSamples,
)
from ._scene import Scene, SceneWarning, load, loads

__version__ = version()

__all__ = [
    "Masks",
    "Mesh",
    "NoiseSamples",
    "Objects",
    "ParticleState",
    "Particles",
    "Scene",
    "SceneWarning",
    "SphereSamples",
    "SurfaceSamples",
    "load",
    "loads",
    "presets",
    "set_threads",
]
