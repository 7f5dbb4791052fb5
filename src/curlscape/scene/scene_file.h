#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

inline constexpr int sceneFormat = 1;
inline constexpr std::size_t maxSceneBytes = 1 << 20;

/// The keyword of the PNG text chunk that holds a picture's scene.
inline constexpr std::string_view pngSceneKeyword = "curlscape";

/// A PNG that has no scene, or is damaged before it. It may still be a height map.
struct PngWithoutScene : InputError {
  using InputError::InputError;
};

/// Reads a TOML file, a PNG that curlscape rendered, or, if there is no such file, the preset of
/// that name. Throws InputError, naming the file, line and key, if it cannot.
Scene loadScene(const std::filesystem::path& fileOrPreset);
Scene loadScene(const std::filesystem::path& fileOrPreset, Warnings& warnings);

/// Reads TOML in UTF-8, UTF-16 or Windows-1252. `source` names it in the message of an InputError.
Scene parseScene(std::string_view bytes, std::string_view source = "scene");
Scene parseScene(std::string_view bytes, std::string_view source, Warnings& warnings);

/// Applies "KEY=VALUE". VALUE is TOML, a bare word, or numbers such as 1,2,3. After an InputError
/// the scene is unchanged.
void applyAssignment(Scene& scene, std::string_view assignment);
void applyAssignment(Scene& scene, std::string_view assignment, Warnings& warnings);

/// Every setting, as TOML that parseScene() reads back exactly.
std::string toToml(const Scene& scene);

/// Layers' files are named from its folder. Throws std::runtime_error, and leaves any old file
/// whole, if it cannot write.
void saveScene(const Scene& scene, const std::filesystem::path& path);

} // namespace curlscape
