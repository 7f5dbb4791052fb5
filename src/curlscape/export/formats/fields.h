#pragma once

#include "curlscape/flow/velocity_field.h"
#include "curlscape/io/files.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// A velocity field, sampled at the centres of a cube's cells.
struct FieldCube {
  const VelocityField& field;
  int size = 1;
  double extent = 1; ///< The cube's side. It is centred on the origin.
  float scale = 1;   ///< The format's units in one of ours.

  /// One layer of cells along the format's third axis, with its first axis fastest. `axes` gives
  /// our axis for each of the format's, and the vectors are in the format's axes too.
  [[nodiscard]] std::vector<glm::vec3> layer(int index, glm::ivec3 axes) const;
};

/// Unity VFX Graph.
void writeVf(const FieldCube& cube, Sink& file, Progress& progress);

/// Unreal.
void writeFga(const FieldCube& cube, Sink& file, Progress& progress);

} // namespace curlscape
