"""Builds a terrain in Blender. Run it from the Scripting tab, or: blender -P blender_terrain.py"""

import bpy

import curlscape

mesh = curlscape.load("alps", {"noise.seed": 7}).mesh(256)

# Blender has z up, and its front faces run anticlockwise.
data = bpy.data.meshes.new("Terrain")
data.from_pydata(mesh.positions[:, [0, 2, 1]].tolist(), [], mesh.triangles[:, ::-1].tolist())
data.polygons.foreach_set("use_smooth", [True] * len(data.polygons))
colors = data.color_attributes.new("Color", "BYTE_COLOR", "POINT")
colors.data.foreach_set("color_srgb", mesh.colors.ravel() / 255)

material = bpy.data.materials.new("Terrain")
material.use_nodes = True
paint = material.node_tree.nodes.new("ShaderNodeVertexColor")
paint.layer_name = "Color"
surface = material.node_tree.nodes["Principled BSDF"]
surface.inputs["Roughness"].default_value = 1
material.node_tree.links.new(paint.outputs["Color"], surface.inputs["Base Color"])
data.materials.append(material)

terrain = bpy.data.objects.new("Terrain", data)
terrain.scale = (8, 8, 8)
bpy.context.collection.objects.link(terrain)
