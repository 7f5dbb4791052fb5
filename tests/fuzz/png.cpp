// A PNG gives its scene's text or an InputError.

#include <vector>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/scene/detail/png_text.h"
#include "png_checksums.h"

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
