"""Run by Blender: FILE.glb [SCRIPT.py]. Prints each instance's model, place, scale, x and z."""

import runpy
import sys

import bpy
import numpy

numpy.bool = bool  # Blender 3.4's importer uses a name that NumPy has dropped.
mesh, *scripts = sys.argv[sys.argv.index("--") + 1 :]

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=mesh)
for script in scripts:
    runpy.run_path(script)

for instance in bpy.context.evaluated_depsgraph_get().object_instances:
    shown = instance.object
    is_template = shown.parent and shown.parent.is_instancer and not instance.is_instance
    if shown.type == "MESH" and shown.data.materials and not is_template:
        matrix = instance.matrix_world
        scale = matrix.to_scale().z
        axes = [*(matrix.col[0].xyz / scale), *(matrix.col[2].xyz / scale)]
        print("object", shown.original.data.name, *matrix.translation, scale, *axes)
