"""Stands the objects of scatter.csv on curlscape's terrain. Run it in Blender.

Each object is a small triangle, on which Blender instances its model. That stays quick for
hundreds of thousands.
"""

import csv
import math
from pathlib import Path

import bpy
from mathutils import Quaternion, Vector

# It has an area of 1 about the origin, and its first edge runs along x.
SIDE = 2 / 3**0.25
TRIANGLE = [
    Vector((-SIDE / 2, -SIDE / 12**0.5, 0)),
    Vector((SIDE / 2, -SIDE / 12**0.5, 0)),
    Vector((0, SIDE / 3**0.5, 0)),
]
UP = Vector((0, 0, 1))


def read_triangles(table: Path) -> dict[str, list[Vector]]:
    corners: dict[str, list[Vector]] = {}
    with table.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            place = Vector([float(row[key]) for key in ("x", "y", "z")])
            lean = UP.rotation_difference([float(row[key]) for key in ("nx", "ny", "nz")])
            turn = lean @ Quaternion(UP, math.radians(float(row["yaw"])))
            corners.setdefault(row["name"], []).extend(
                place + turn @ corner * float(row["scale"]) for corner in TRIANGLE
            )
    return corners


def add_instances(model: Path, name: str, corners: list[Vector]) -> None:
    bpy.ops.import_scene.gltf(filepath=str(model))
    mesh = bpy.data.meshes.new(f"{name} places")
    mesh.from_pydata(corners, [], [(i, i + 1, i + 2) for i in range(0, len(corners), 3)])
    places = bpy.data.objects.new(mesh.name, mesh)
    places.instance_type = "FACES"
    places.use_instance_faces_scale = True
    places.show_instancer_for_render = places.show_instancer_for_viewport = False
    bpy.context.collection.objects.link(places)
    for imported in bpy.context.selected_objects:
        imported.parent = places


def main() -> None:
    # The Text Editor's __file__ is not the script's own path.
    text = getattr(bpy.context.space_data, "text", None)
    folder = Path(bpy.path.abspath(text.filepath) if text else __file__).parent
    for name, corners in read_triangles(folder / "scatter.csv").items():
        if name not in bpy.data.meshes:  # Or else terrain.glb has brought them.
            add_instances(folder / f"model-{name}.glb", name, corners)


main()
