"""Particles that a scene's flow carries."""

from __future__ import annotations

from ctypes import byref, c_size_t, c_void_p

import numpy as np

from ._arguments import address
from ._library import call, release_particles, release_with
from ._results import ParticleState


class Particles:
    """Those of `export particles`. Scene.particles() makes them, and later changes pass them by."""

    def __init__(self, handle: c_void_p) -> None:
        self._handle = handle
        release_with(self, release_particles, handle)

    def __len__(self) -> int:
        count = c_size_t()
        call("ParticleCount", self._handle, byref(count))
        return count.value

    def step(self, seconds: float = 1 / 60) -> ParticleState:
        """Lets time pass, in steps of 1/60 second, and returns the new state()."""
        call("AdvanceParticles", self._handle, float(seconds))
        return self.state()

    def state(self) -> ParticleState:
        """Where they are, and how they move. A new particle takes the row of each that dies."""
        count = len(self)
        found = ParticleState(
            np.empty((count, 3), np.float32),
            np.empty((count, 3), np.float32),
            np.empty(count, np.float32),
        )
        call("ReadParticles", self._handle, *map(address, found), count)
        return found
