#pragma once

#include "curlscape/export/request.h"
#include "curlscape/io/error.h"

/// Warnings about exports that are probably not what the user meant.
namespace curlscape {

/// What the samples of a map or mesh turned out to be.
struct SampledGround {
  Interval heights;
  double spacing = 0;
  double extent = 1;
};

/// Warns if the ground is flat, or its samples are too far apart to show the noise.
void warnIfUndersampled(const Scene& scene, const HeightField& field, const SampledGround& ground,
                        Warnings& warnings);

/// These three warn if the range that whole numbers span clips a map, or leaves it few levels.
void warnIfPoorHeightRange(const ExportRequest& request, Interval range, Interval heights,
                           double clippedShare, Warnings& warnings);
void warnIfPoorDataRange(const ExportRequest& request, Interval values, double clippedShare,
                         Warnings& warnings);
void warnIfPoorMaxSpeed(const ExportRequest& request, double maxSpeed, double fastest,
                        double clippedShare, Warnings& warnings);

/// For a chunk that reaches to where the rivers fade out.
void warnIfPastRivers(const Scene& scene, const Region& region, Warnings& warnings);

} // namespace curlscape
