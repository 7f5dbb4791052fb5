#pragma once

#include <functional>

#include "curlscape/export/request.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

// `export all`: a folder with all that an engine needs of a terrain.

inline constexpr const char* bundleText = "import.txt";

/// Where its scene goes. That is scene.toml, unless the scene was opened from that very file.
Path bundleScenePath(const ExportRequest& request);

bool bundlesScatter(const ExportRequest& request, const Scene& scene);

/// The exports that it is made of.
std::vector<ExportRequest> partsOfBundle(const ExportRequest& request, const Scene& scene);

/// Throws InputError unless the output can be a folder, and each part is valid.
void validateBundle(const ExportRequest& request, const Scene& scene);

/// `writePart` adds one part to `files`, and describes it.
std::string exportBundle(const Scene& scene, const ExportRequest& request,
                         const std::function<std::string(const ExportRequest&)>& writePart,
                         FileSet& files, Progress& progress);

/// Makes a folder if there is none, and takes it away again if it stays empty.
class NewFolder {
public:
  /// An empty path does nothing. Throws std::runtime_error with the system's reason.
  explicit NewFolder(const Path& path);
  ~NewFolder();
  NewFolder(const NewFolder&) = delete;
  NewFolder& operator=(const NewFolder&) = delete;

private:
  std::vector<Path> made_; ///< The innermost first.
};

} // namespace curlscape
