// Points are refused with an InputError, or else read the same in pieces as in one go.

#include <cstdlib>

#include "curlscape/io/point_reader.h"

namespace {

using curlscape::PointReader;

std::optional<std::vector<PointReader::Point>> readInPieces(std::string_view bytes,
                                                            std::size_t piece) {
  PointReader reader(bytes.size() % 2 == 0 ? "xz" : "xyz", "fuzz");
  std::vector<PointReader::Point> points;
  try {
    for (std::size_t at = 0; at <= bytes.size(); at += piece) {
      const auto more = reader.read(bytes.substr(at, piece), at + piece > bytes.size());
      points.insert(points.end(), more.begin(), more.end());
    }
  } catch (const curlscape::InputError&) {
    return std::nullopt;
  }
  return points;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  if (readInPieces({data, size}, size + 1) != readInPieces({data, size}, 7)) {
    std::abort();
  }
  return 0;
}
