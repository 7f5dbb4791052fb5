"""Plots a terrain, and the wind just above it. Usage: python plot_terrain.py PICTURE.png"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import curlscape

scene = curlscape.load("wind-map", {"noise.seed": 7})
light = np.clip(scene.normals(513) @ np.array([-0.5, 0.7, 0.5]), 0.2, 1)
plt.figure(figsize=(7, 7), layout="constrained")
plt.imshow(scene.colors(513) * light[..., None] ** 0.6, extent=(-0.5, 0.5, -0.5, 0.5))

x, z = np.meshgrid(np.linspace(-0.5, 0.5, 120), np.linspace(-0.5, 0.5, 120))
height = scene.surface(np.stack([x, z], axis=-1)).height
wind = scene.flow(np.stack([x, height + 0.01, z], axis=-1), time=0.0)
plt.streamplot(x, z, wind[..., 0], wind[..., 2], color="white", linewidth=0.6, density=2)
plt.xlabel("x, east")
plt.ylabel("z, north")
plt.savefig(sys.argv[1], dpi=110)
