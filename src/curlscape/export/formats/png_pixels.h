#pragma once

#include <string>
#include <vector>

#include "curlscape/export/formats/raster.h"

namespace curlscape {

/// Filters and deflates the rows of a PNG, in blocks that go to every core. As in pigz, each block
/// ends on a whole byte, so they join into one zlib stream, which is the same for any thread count.
class PngPixelStream {
public:
  explicit PngPixelStream(const RasterLayout& layout);

  /// Each returns further pieces of the stream.
  std::vector<std::string> add(std::span<const std::byte> rows);
  std::vector<std::string> finish();

private:
  std::vector<std::string> compress(std::size_t rows);

  RasterLayout layout_;
  std::size_t blockRows_;
  std::vector<std::uint8_t> rows_; ///< The last row that was compressed, then those that wait.
  unsigned long checksum_ = 1;
  bool hasBegun_ = false;
};

} // namespace curlscape
