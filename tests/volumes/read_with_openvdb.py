"""Prints what OpenVDB finds in a file of smoke, as JSON. Usage: FILE.vdb"""

import json
import sys

import numpy
import pyopenvdb

grids = {grid.name: grid for grid in pyopenvdb.readAll(sys.argv[1])[0]}
low, high = grids["density"].evalActiveVoxelBoundingBox()
shape = tuple(numpy.subtract(high, low) + 1)


def dense(name, *components):
    values = numpy.zeros(shape + components, numpy.float32)
    grids[name].copyToArray(values, ijk=low)
    return values.astype(float)


density = dense("density")
transform = grids["density"].transform
middle = [numpy.average(index, weights=density) for index in numpy.indices(shape)]
velocity = dense("velocity", 3)
facts = {
    "types": {name: grid.valueTypeName for name, grid in grids.items()},
    "class": grids["density"].gridClass,
    "voxel": transform.voxelSize()[0],
    "voxels": grids["density"].activeVoxelCount(),
    "mass": density.sum() * transform.voxelVolume(),
    "middle": transform.indexToWorld(tuple(numpy.add(middle, low))),
    "velocity": [numpy.average(velocity[..., axis], weights=density) for axis in range(3)],
    "hottest": dense("temperature").max(),
}
print(json.dumps(facts))
