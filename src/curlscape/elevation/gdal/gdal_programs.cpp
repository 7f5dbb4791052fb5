#include "curlscape/elevation/gdal/gdal_programs.h"

#include <algorithm>
#include <cerrno>
#include <thread>

#include <fmt/format.h>

#include "curlscape/io/os.h"
#include "curlscape/io/temporaries.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

constexpr std::pair<const char*, const char*> gdalOptions[] = {
    // A file can name others in many ways. curl refuses a proxy of an unknown kind at once, so none
    // of those reaches the network.
    {"GDAL_HTTP_PROXY", "offline://offline"},   {"GDAL_HTTPS_PROXY", "offline://offline"},
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"}, {"GDAL_VRT_ENABLE_PYTHON", "NO"},
    {"GDAL_TIFF_INTERNAL_MASK", "YES"},         {"GDAL_CACHEMAX", "64"}};

std::string textOfLog(const Path& file) {
  constexpr std::size_t mostBytes = 16 << 20;
  std::error_code error;
  return exists(file, error) ? readBytes(openToRead(file).get(), mostBytes, file.string()) : "";
}

/// GDAL's first error, or else its first line, in printable letters.
std::string firstErrorIn(std::string_view log) {
  log.remove_prefix(log.find("ERROR") == std::string_view::npos ? 0 : log.find("ERROR"));
  std::string line(firstBytes(trim(log.substr(0, log.find('\n'))), 300));
  std::ranges::replace_if(
      line, [](char letter) { return letter >= 0 && letter < ' '; }, ' ');
  return line.empty() ? "it gave no reason" : line.substr(0, line.find_last_not_of('.') + 1);
}

} // namespace

GdalPrograms::GdalPrograms(std::string why, const Progress& progress)
    : why_(std::move(why)), progress_(progress) {
  const Path shared = std::filesystem::temp_directory_path();
  sweepTemporariesIn(shared);
  do {
    folder_ = nextTemporaryIn(shared);
  } while (!create_directory(folder_));
  permissions(folder_, std::filesystem::perms::owner_all);
}

GdalPrograms::~GdalPrograms() {
  std::error_code error;
  remove_all(folder_, error);
}

std::string GdalPrograms::newFile(std::string_view extension) {
  return (folder_ / fmt::format("{}{}", files_++, extension)).string();
}

std::string GdalPrograms::run(std::vector<std::string> words) {
  const Path printed = pathFromUtf8(newFile(".txt"));
  const std::string errors = newFile(".log");
  words.insert(words.begin() + 1, {"--config", "CPL_LOG", errors});
  for (const auto& [key, value] : gdalOptions) {
    words.insert(words.begin() + 1, {"--config", key, value});
  }
  (void)os::createNew(printed);
  os::Child child = os::startChild(words, printed);
  if (!child.input) {
    throw GdalIsMissing(fmt::format(
        "{}, which needs GDAL's programs, and {} {}. Install GDAL (on Debian or Ubuntu, gdal-bin; "
        "elsewhere, see gdal.org), or save the land as one GeoTIFF in UTM.",
        why_, words[0], errno == ENOENT ? "is not in PATH" : "did not start"));
  }
  while (!os::hasEnded(child) && !progress_.isCancelled()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(4));
  }
  const int code = os::endChild(child, progress_.isCancelled());
  progress_.check();
  if (code != 0) {
    throw InputError(
        fmt::format("{}, and {} failed on it: {}.", why_, words[0],
                    firstErrorIn(textOfLog(pathFromUtf8(errors)) + textOfLog(printed))));
  }
  return textOfLog(printed);
}

} // namespace curlscape::detail
