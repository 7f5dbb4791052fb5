// Any text is a reference system, or an unknown one, and measuring the ground by it is safe. It is
// also read as the keys of a GeoTIFF.

#include <cstring>

#include "curlscape/elevation/geo/geo_keys.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
  using namespace curlscape;
  GeoKeys keys{std::vector<std::uint16_t>(size / 2 + 1), {1, 0, 6e6}, {data, data + size}};
  std::memcpy(keys.directory.data(), keys.text.data(), size);
  (void)detail::systemOfWellKnownText(keys.text).groundScaleAt({1e5, 1e6});
  (void)detail::systemOfGeoKeys(detail::forMapsInMetres(keys)).groundScaleAt({1e5, 1e6});
  return 0;
}
