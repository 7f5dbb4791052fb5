#include "curlscape/export/leftovers.h"

#include <algorithm>
#include <regex>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/export/maps/map_notes.h"

namespace curlscape {
namespace {

/// Whether the same command, on another scene or with other flags, could have written a file.
bool isOfSameFamily(const ExportRequest& request, const std::string& name) {
  static const std::regex bundlePart(
      R"((height|masks(-[^._]+)?|colors|normals|water|water-level|wind|weather))"
      R"((_x?\d+_y?\d+|-[pn][xyz])?)"
      R"(\.(png|raw|r16|exr|tif)|(terrain|planet)\.glb|scatter\.csv|model-.+\.glb|exported-scene\.toml)");
  static const std::regex tile(R"(_x?\d+_y?\d+)");
  static const std::regex laterMasks(R"(-[23](_x?\d+_y?\d+)?)");
  if (request.product == Product::All) {
    return std::regex_match(name, bundlePart);
  }
  const std::string stem = request.output.stem().string();
  const std::string extension = request.output.extension().string();
  if (name.size() < stem.size() + extension.size() || !name.starts_with(stem) ||
      !name.ends_with(extension)) {
    return false;
  }
  const std::string middle = name.substr(stem.size(), name.size() - stem.size() - extension.size());
  return (request.tiles && std::regex_match(middle, tile)) ||
         (request.product == Product::Masks && std::regex_match(middle, laterMasks));
}

} // namespace

void warnIfLeftovers(const ExportRequest& request, const std::vector<Path>& written,
                     Warnings& warnings) {
  constexpr std::size_t mostNamed = 6;
  if (request.tile || request.isToStandardOutput()) {
    return; // Other jobs write the other tiles.
  }
  const Path folder =
      request.product == Product::All ? request.output : request.output.parent_path();
  std::set<std::string> found;
  std::error_code error;
  for (std::filesystem::directory_iterator at(folder.empty() ? "." : folder, error), end;
       !error && at != end; at.increment(error)) {
    if (const std::string name = at->path().filename().string(); isOfSameFamily(request, name)) {
      found.insert(name);
    }
  }
  if (request.product == Product::Masks) { // Unreal's are named after the old scene's materials.
    for (const std::string& name : maskFilesNamedIn(jsonPathOf(tilesOf(request).front().path))) {
      if (exists(folder / pathFromUtf8(name), error)) {
        found.insert(name);
      }
    }
  }
  for (const Path& path : written) {
    found.erase(path.filename().string());
  }
  if (found.empty()) {
    return;
  }
  std::vector<std::string> names(found.begin(), found.end());
  if (names.size() > mostNamed) {
    names.resize(mostNamed);
    names.push_back(fmt::format("and {} more", found.size() - mostNamed));
  }
  warnings.push_back(
      fmt::format("the folder still holds files from an earlier export, which do not "
                  "belong to this one: {}. Delete them, or use a new folder.",
                  fmt::join(names, ", ")));
}

} // namespace curlscape
