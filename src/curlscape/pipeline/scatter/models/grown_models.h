#pragma once

#include "curlscape/pipeline/scatter/models/object_model.h"

/// The models that are made by code. Their numbers are chosen by eye, and are the same everywhere.
namespace curlscape {

ObjectModel growConifer(int variant);
ObjectModel growBroadleaf(int variant);
ObjectModel growBush(int variant);
ObjectModel growGrass(int variant);
ObjectModel hewRock(int variant);

} // namespace curlscape
