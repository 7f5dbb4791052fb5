"""Run by Blender: FILE.vdb PICTURE.png. Renders x and z from -1 to 1, as seen from the south."""

import math
import sys

import bpy

volume, picture = sys.argv[sys.argv.index("--") + 1 :]

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.object.volume_import(filepath=volume, location=(0, 0, 0))
grids = bpy.context.object.data.grids
assert grids.load(), grids.error_message
print("grids:", *sorted(grid.name for grid in grids))

scene = bpy.context.scene
scene.render.engine = "CYCLES"
scene.render.resolution_x = scene.render.resolution_y = 40
scene.render.film_transparent = True
scene.cycles.samples = 32
scene.cycles.use_denoising = False

bpy.ops.object.camera_add(location=(0, -5, 0), rotation=(math.pi / 2, 0, 0))
scene.camera = bpy.context.object
scene.camera.data.type = "ORTHO"
scene.camera.data.ortho_scale = 2
scene.render.filepath = picture
bpy.ops.render.render(write_still=True)
