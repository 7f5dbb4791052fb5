#pragma once

#include <array>
#include <string_view>

#include "curlscape/io/files.h"
#include "curlscape/io/picture.h"
#include "curlscape/noise/progress.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// Only the first can be transparent.
inline constexpr std::array<std::string_view, 3> pictureExtensions = {".png", ".jpg", ".jpeg"};

/// Throws InputError unless the path names a format that can hold such a picture.
void validatePicturePath(const Path& path, bool transparent);

/// PNG or JPEG, by the file's extension. A PNG carries the scene.
void writePicture(const Picture& picture, bool transparent, const Scene& scene, AtomicFile& file,
                  const Progress& progress);

void writeJpeg(const Picture& picture, Sink& file);

} // namespace curlscape
