// A .glb gives a model with finite vertices, or an InputError.

#include <cmath>
#include <cstdlib>

#include <glm/geometric.hpp>

#include "curlscape/io/error.h"
#include "curlscape/pipeline/scatter/models/glb_model.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
  using namespace curlscape;
  try {
    for (const ModelPart& part : readGlb({data, data + size})) {
      for (const ModelVertex& vertex : part.vertices) {
        if (!std::isfinite(glm::length(vertex.anchor) + glm::length(vertex.normal))) {
          std::abort();
        }
      }
    }
  } catch (const InputError&) { // That is the right answer to most of them.
  }
  return 0;
}
