"""Run by Blender: MESH.glb FOLDER SIDE AZIMUTH ELEVATION WIDTH. Saves colors.png and light.png."""

import math
import sys

import bpy
import numpy
from mathutils import Vector

numpy.bool = bool  # Blender 3.4's importer uses a name that NumPy has dropped.
mesh, folder, side, azimuth, elevation, width = sys.argv[sys.argv.index("--") + 1 :]

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=mesh)
bpy.data.objects["terrain"].visible_shadow = False

scene = bpy.context.scene
scene.render.engine = "CYCLES"
scene.render.resolution_x = scene.render.resolution_y = int(side)
scene.cycles.samples = 16
scene.cycles.max_bounces = 0
scene.cycles.filter_width = 1
scene.cycles.use_denoising = False
scene.view_settings.view_transform = "Standard"

bpy.ops.object.camera_add(location=(0, 0, 5))
scene.camera = bpy.context.object
scene.camera.data.type = "ORTHO"
scene.camera.data.ortho_scale = float(width)

turn, rise = math.radians(float(azimuth)), math.radians(float(elevation))
to_sun = Vector((math.sin(turn) * math.cos(rise), math.cos(turn) * math.cos(rise), math.sin(rise)))
bpy.ops.object.light_add(type="SUN", rotation=to_sun.to_track_quat("Z", "Y").to_euler())
bpy.context.object.data.energy = math.pi

nodes = bpy.data.materials["terrain"].node_tree
imported = nodes.nodes["Principled BSDF"]


def render(name, shader, socket, source):
    """With only one of the imported material's textures."""
    node = nodes.nodes.new(shader)
    node.inputs["Color"].default_value = (1, 1, 1, 1)
    nodes.links.new(imported.inputs[source].links[0].from_socket, node.inputs[socket])
    nodes.links.new(node.outputs[0], nodes.nodes["Material Output"].inputs["Surface"])
    scene.render.filepath = f"{folder}/{name}.png"
    bpy.ops.render.render(write_still=True)


render("colors", "ShaderNodeEmission", "Color", "Base Color")
render("light", "ShaderNodeBsdfDiffuse", "Normal", "Normal")
