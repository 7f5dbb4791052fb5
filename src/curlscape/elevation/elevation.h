#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "curlscape/scene/height_file.h"
#include "curlscape/scene/scene.h"

/// Height maps and elevation files. docs/elevation.md lists the formats.
namespace curlscape {

/// A HeightFileLoader. A file is read once, for as long as it stays the same and is in use, or is
/// the last one read. Any thread may call it. Throws InputError or Cancelled.
SharedHeightFile loadHeightFile(const Path& path, Encoding encoding = Encoding::Auto,
                                const Progress& progress = {});

/// The same for an image layer's file and its tiles, as one mosaic. TerrainBuilder takes either.
SharedHeightFile loadLayerHeights(const Layer& layer, const Progress& progress = {});

/// What loadScene() opens, or else a scene that shows a file of heights, in true proportions if it
/// has a scale.
Scene openScene(const Path& fileOrPreset, Warnings& warnings, const Progress& progress = {});

/// The same, but several files or folders of tiles become one terrain, in any encoding.
Scene openSceneFrom(std::span<const Path> sources, Encoding encoding, Warnings& warnings,
                    const Progress& progress = {});

/// Going by its name or its first bytes. A folder may, unless it has a preset's name. A PNG may
/// hold a scene instead.
bool mayHoldHeights(const Path& path);
/// In lower case, with their dots.
std::vector<std::string_view> heightFileExtensions();

/// Its size and range, in a sentence.
std::string describeHeightFile(const HeightFile& file);
/// The height of an image layer of size 1: true to the ground if the file has a scale, or else one
/// that looks like hills.
double naturalHeightOf(const HeightFile& file);

} // namespace curlscape
