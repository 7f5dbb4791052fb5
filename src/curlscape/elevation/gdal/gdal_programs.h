#pragma once

#include <string>
#include <vector>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// It is not remembered as a fault of the file, which opens once GDAL is installed.
struct GdalIsMissing : InputError {
  using InputError::InputError;
};

/// Runs GDAL's programs, with no shell and no network, and owns a private folder for their files.
class GdalPrograms {
public:
  /// `why` is a clause that says what needs GDAL.
  GdalPrograms(std::string why, const Progress& progress);
  ~GdalPrograms();
  GdalPrograms(const GdalPrograms&) = delete;
  GdalPrograms& operator=(const GdalPrograms&) = delete;

  /// A name in the folder that has not been used.
  std::string newFile(std::string_view extension);

  /// Returns what it printed. Throws GdalIsMissing, InputError with GDAL's words, or Cancelled.
  std::string run(std::vector<std::string> words);

private:
  std::string why_;
  const Progress& progress_;
  Path folder_;
  int files_ = 0;
};

} // namespace curlscape::detail
