// A PNG gives its scene's text or an InputError.

#include <vector>

#include <zlib.h>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/scene/detail/png_text.h"

namespace {

/// Otherwise nearly every change would stop at its chunk's checksum.
void mendChecksums(std::vector<unsigned char>& chunks) {
  for (std::size_t at = 0; at + 12 <= chunks.size();) {
    const std::size_t length =
        std::size_t{chunks[at]} << 24 | chunks[at + 1] << 16 | chunks[at + 2] << 8 | chunks[at + 3];
    if (length > chunks.size() - at - 12) {
      return;
    }
    const auto sum = crc32(0, &chunks[at + 4], length + 4);
    at += 8 + length;
    for (int shift = 24; shift >= 0; shift -= 8) {
      chunks[at++] = static_cast<unsigned char>(sum >> shift);
    }
  }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
  using namespace curlscape;
  if (size <= detail::pngSignature.size()) {
    return 0;
  }
  std::vector<unsigned char> chunks(data + detail::pngSignature.size(), data + size);
  mendChecksums(chunks);
  const File file(fmemopen(chunks.data(), chunks.size(), "rb"));
  try {
    detail::readPngScene(file.get(), "fuzz");
  } catch (const InputError&) { // That is the right answer to most of them.
  }
  return 0;
}
