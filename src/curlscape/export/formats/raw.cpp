#include <bit>

#include "curlscape/export/formats/raster.h"

namespace curlscape {
namespace {

static_assert(std::endian::native == std::endian::little,
              "binary formats are written as in memory");

class RawWriter : public RasterWriter {
public:
  explicit RawWriter(AtomicFile& file) : file_(file) {}
  void writeRows(std::span<const std::byte> rows) override { file_.writeRaw(rows); }

private:
  AtomicFile& file_;
};

} // namespace

std::unique_ptr<RasterWriter> openRaw(AtomicFile& file, const RasterLayout& /*layout*/) {
  return std::make_unique<RawWriter>(file);
}

} // namespace curlscape
