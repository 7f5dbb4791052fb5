#pragma once

#include "curlscape/export/formats/fields.h"
#include "curlscape/export/request.h"

namespace curlscape {

/// Throws InputError unless a cube with that many cells a side makes a sheet that engines can load.
void requireSheetSize(int size);

/// Each adds a picture of a cube's slices, and its JSON file, to `files`, and describes them.
std::string exportFieldSheet(const FieldCube& cube, const ExportRequest& request, FileSet& files,
                             Progress& progress, Warnings& warnings);
std::string exportVolume(const Scene& scene, const ExportRequest& request, FileSet& files,
                         Progress& progress, Warnings& warnings);

} // namespace curlscape
