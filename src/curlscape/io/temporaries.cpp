#include "curlscape/io/temporaries.h"

#include <atomic>
#include <charconv>
#include <chrono>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

// A name is .curlscape-PROCESS-SERIAL-MACHINE.tmp. Earlier releases left the machine out.
constexpr std::string_view temporaryPrefix = ".curlscape-";
constexpr std::string_view temporarySuffix = ".tmp";

const std::string& machineTag() {
  static const std::string tag = fmt::format(
      "{:08x}", static_cast<std::uint32_t>(std::hash<std::string>()(os::processNamespace())));
  return tag;
}

bool isAbandoned(const Path& file) {
  const std::string whole = file.filename().string();
  std::string_view name = whole;
  if (!name.starts_with(temporaryPrefix) || !name.ends_with(temporarySuffix)) {
    return false;
  }
  name.remove_prefix(temporaryPrefix.size());
  name.remove_suffix(temporarySuffix.size());
  const std::vector<std::string_view> parts = split(name, '-');
  int process = 0;
  std::from_chars(name.data(), name.data() + name.size(), process);
  if (process <= 0 || parts.size() < 2) {
    return false;
  }
  if (parts.size() == 2 || parts[2] == machineTag()) {
    return !os::isRunning(process);
  }
  std::error_code error;
  const auto written = last_write_time(file, error);
  return !error && decltype(written)::clock::now() - written > std::chrono::hours(24);
}

/// False if the folder has just been swept, as when a set has thousands of files.
bool isSweepDue(const Path& folder) {
  static std::mutex mutex;
  static std::pair<Path, std::chrono::steady_clock::time_point> last;
  const std::lock_guard lock(mutex);
  const auto now = std::chrono::steady_clock::now();
  if (last.first == folder && now - last.second < std::chrono::minutes(1)) {
    return false;
  }
  last = {folder, now};
  return true;
}

} // namespace

Path nextTemporaryIn(const Path& folder) {
  static std::atomic<unsigned> serial = 0;
  return folder / fmt::format("{}{}-{}-{}{}", temporaryPrefix, os::processId(), serial++,
                              machineTag(), temporarySuffix);
}

void sweepTemporariesIn(const Path& folder) {
  const Path listed = folder.empty() ? "." : folder;
  if (!isSweepDue(listed)) {
    return;
  }
  std::error_code error;
  for (std::filesystem::directory_iterator at(listed, error), end; !error && at != end;
       at.increment(error)) {
    if (std::error_code ignored; isAbandoned(at->path())) {
      remove_all(at->path(), ignored);
    }
  }
}

} // namespace curlscape::detail
