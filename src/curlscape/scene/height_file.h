#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/terrain/height_image.h"
#include "curlscape/terrain/layer.h"

namespace curlscape {

/// A file of heights, as an image layer needs it. The elevation module reads them.
struct HeightFile {
  SharedHeightImage image;
  Interval used{0, 1};                  ///< The lowest and the highest sample.
  std::optional<Interval> elevations{}; ///< What samples of 0 and 1 stand for, in metres.
  std::optional<double> width{};        ///< From the first column to the last, in metres.
  double seaShare = 0;                  ///< Of the samples, those at or below 0 m.
  bool isExport = false;                ///< `export height` wrote it.
  std::size_t voids = 0;                ///< Samples that were missing, and are filled in.
  std::string checksum{};
  Warnings warnings{};
};

using SharedHeightFile = std::shared_ptr<const HeightFile>;
/// It throws InputError or Cancelled. While a file stays the same, it should give the same pointer.
using HeightFileLoader = std::function<SharedHeightFile(const Path&, Encoding, const Progress&)>;

} // namespace curlscape
