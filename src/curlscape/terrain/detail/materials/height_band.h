#pragma once

#include <algorithm>
#include <cmath>

#include "curlscape/terrain/material.h"

namespace curlscape::detail {

/// Where both of a material's ranges of height hold, from 0 to 1 over `land`, which is in metres.
/// An open end is infinite.
inline Interval heightBandOf(const Material& material, Interval land) {
  const auto shareOf = [&](double metres) { return (metres - land.min) / (land.max - land.min); };
  return {std::max(material.minHeight > 0 ? material.minHeight : -HUGE_VAL,
                   material.minMetres > materialMetresLimit.min ? shareOf(material.minMetres)
                                                                : -HUGE_VAL),
          std::min(material.maxHeight < 1 ? material.maxHeight : HUGE_VAL,
                   material.maxMetres < materialMetresLimit.max ? shareOf(material.maxMetres)
                                                                : HUGE_VAL)};
}

} // namespace curlscape::detail
