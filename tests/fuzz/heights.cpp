// A file of heights is refused with an InputError, or else it gives a finite surface. The input's
// first byte picks the file's extension.

#include <cmath>
#include <cstdlib>
#include <vector>

#include "curlscape/elevation/detail/finishing.h"
#include "curlscape/elevation/detail/reading.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/heightmap_codecs/heightmap_codecs.h"
#include "png_checksums.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
  using namespace curlscape;
  constexpr std::size_t pngSignatureBytes = 8;
  if (size <= 1 + pngSignatureBytes) {
    return 0;
  }
  addHeightmapCodecs();
  std::vector<unsigned char> bytes(data + 1, data + size);
  if (bytes[1] == 'P') {
    mendChecksums(std::span(bytes).subspan(pngSignatureBytes));
  }
  const std::vector<std::string_view> extensions = heightFileExtensions();
  const std::string name = "fuzz" + std::string(extensions[data[0] % extensions.size()]);
  const File file(fmemopen(bytes.data(), bytes.size(), "rb"));
  const Progress progress;
  try {
    // Large enough for an .hgt tile, and otherwise small enough to be quick.
    const int longestSide = bytes[1] == 'K' ? 1201 : 200;
    const detail::RasterSource source{file.get(), bytes.size(), name, progress, longestSide};
    const HeightFile heights = detail::finishHeightFile(detail::readRaster(source), source, name);
    if (!std::isfinite(heights.image->range().max + heights.image->typicalSlope() +
                       naturalHeightOf(heights))) {
      std::abort();
    }
  } catch (const InputError&) { // That is the right answer to most of them.
  }
  return 0;
}
