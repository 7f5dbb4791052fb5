"""Prints the milliseconds that a million points take. tests/bindings/bench runs it."""

import sys
import timeit

import numpy as np

import curlscape

scene = curlscape.load(sys.argv[1])
points = np.random.default_rng(1).uniform(-0.5, 0.5, (1_000_000, 3)).astype(sys.argv[2])
flat = points[:, :2].copy()
for work in (lambda: scene.noise(points), lambda: scene.surface(flat), lambda: scene.flow(points)):
    print(1000 * min(timeit.repeat(work, number=1, repeat=7)))
