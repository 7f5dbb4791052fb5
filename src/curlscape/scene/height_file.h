#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/scene/georeference.h"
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
  Warnings assumptions{}; ///< Sentences on what the file left unsaid, and was taken for granted.
  bool isTakenAsFeet = false;          ///< Its heights have no unit, and its distances are in feet.
  std::optional<Georeference> place{}; ///< Of the image's samples, whose first row is north.
  std::optional<double> latitude{};    ///< Of its middle, if it is known to be on the Earth.
  /// If masked samples, spikes or a sea changed its range: the shares that were 0 and 1 without
  /// that. The checksum then ends in `mendedSuffix`.
  std::optional<Interval> unmended{};
};

inline constexpr std::string_view mendedSuffix = "-mended";

using SharedHeightFile = std::shared_ptr<const HeightFile>;
/// It throws InputError or Cancelled. While a file stays the same, it should give the same pointer.
using HeightFileLoader = std::function<SharedHeightFile(const Path&, Encoding, const Progress&)>;
/// The same for all the files of a layer, with its tiles.
using LayerHeightsLoader = SharedHeightFile (&)(const Layer&, const Progress&);

/// Whether the layer's height and base were chosen for the file's range before it was mended.
inline bool expectsUnmended(const Layer& layer, const HeightFile& file) {
  return file.unmended && layer.checksum + std::string(mendedSuffix) == file.checksum;
}

/// The layer that puts the mended file's land at the heights that `layer` meant.
Layer fittedToMended(Layer layer, const HeightFile& file);

} // namespace curlscape
