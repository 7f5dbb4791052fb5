// The functions that need no scene.

#include <mutex>
#include <optional>

#include "curlscape/c_api/boundary.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/scene/presets.h"

using namespace curlscape;
using namespace curlscape::c_api;

int32_t curlscapeApiVersion() { return CURLSCAPE_API_VERSION; }

const char* curlscapeVersion() { return CURLSCAPE_VERSION; }

CurlscapeStatus curlscapeSetThreads(int32_t threads) {
  return guarded([&] {
    static std::mutex mutex;
    // It is never destroyed, as oneTBB may be gone by then.
    static auto& limit = *new std::optional<ThreadLimit>();
    within(threads, {0, 1024}, "the number of threads");
    const std::lock_guard lock(mutex);
    limit.reset();
    if (threads > 0) {
      limit.emplace(threads);
    }
  });
}

CurlscapeStatus curlscapePresets(char* text, size_t capacity, size_t* length) {
  return guarded([&] {
    std::vector<std::string> names;
    for (const Preset& preset : allPresets()) {
      names.emplace_back(preset.name);
    }
    giveLines(names, text, capacity, length);
  });
}
