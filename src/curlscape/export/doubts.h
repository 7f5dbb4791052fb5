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
  double clippedShare = 0;
};

/// Warns if the ground is flat, or its samples are too far apart to show the noise.
void doubtSampling(const Scene& scene, const HeightField& field, const SampledGround& ground,
                   Warnings& warnings);

/// Warns if `range` clips a height map, or leaves it few levels.
void doubtRange(const ExportRequest& request, Interval range, const SampledGround& ground,
                Warnings& warnings);

/// Warns if the request's range clips a data map, or leaves it few levels.
void doubtDataRange(const ExportRequest& request, Interval values, double clippedShare,
                    Warnings& warnings);

/// Warns if `maxSpeed` clips a flow map, or leaves it few levels.
void doubtMaxSpeed(const ExportRequest& request, double maxSpeed, double fastest,
                   double clippedShare, Warnings& warnings);

/// For a chunk that reaches to where the rivers fade out.
void doubtRiverRegion(const Scene& scene, const Region& region, Warnings& warnings);

} // namespace curlscape
