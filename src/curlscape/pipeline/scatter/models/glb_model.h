#pragma once

#include "curlscape/pipeline/scatter/models/object_model.h"

namespace curlscape {

inline constexpr std::size_t maxModelBytes = std::size_t{64} << 20;
inline constexpr std::size_t maxModelTriangles = 100'000;
inline constexpr int maxModelTextureSide = 4096;
inline constexpr std::size_t maxModelTexels = std::size_t{32} << 20;

/// The triangles, base colours and their textures from a binary glTF file, scaled to be 1 tall.
/// `file` is UTF-8. An unchanged file that is still in use is not read again. Throws InputError,
/// which names the file and the cause.
SharedModels loadGlbModel(const std::string& file);
/// The same from a file's bytes. An InputError gives only the cause.
ObjectModel readGlb(const std::string& bytes);

} // namespace curlscape
