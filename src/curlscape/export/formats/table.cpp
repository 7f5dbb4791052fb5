#include "curlscape/export/formats/table.h"

#include <algorithm>

#include "curlscape/export/formats/particles_csv.h"

namespace curlscape {
namespace {

std::unique_ptr<RasterWriter> openPng(AtomicFile& file, const RasterLayout& layout) {
  return openPngWithScene(file, layout, {});
}

} // namespace

std::span<const FileFormat> fileFormats() {
  static constexpr FileFormat formats[] = {
      {".png", RasterFormat{openPng, {8, 16}}},
      {".r16", RasterFormat{.open = openRaw, .bits = {16}, .holdsColor = false}},
      {".raw", RasterFormat{.open = openRaw, .bits = {16}, .holdsColor = false}},
      {".exr", RasterFormat{openExr, {32}}},
      {".tif", RasterFormat{openTiff, {32, 16, 8}}},
      {".tiff", RasterFormat{openTiff, {32, 16, 8}}},
      {".glb", MeshFormat{.write = writeGlb, .keepsPlace = true, .holdsTextures = true}},
      {.extension = ".obj", .writer = MeshFormat{writeObj}, .isText = true},
      {".ply", MeshFormat{writePly}},
      {".stl", MeshFormat{.write = writeStl, .isSolid = true}},
      {".vf", FieldFormat{writeVf, 256,
                          ".\nIn Unity's Vector Field Force block, set Data Encoding to Signed"}},
      {.extension = ".fga", .writer = FieldFormat{writeFga, 128}, .isText = true},
      {.extension = ".csv", .writer = ParticleFormat{writeParticlesCsv}, .isText = true},
      {".vdb", SmokeFormat{writeVdb}},
      {.extension = ".glsl", .writer = ShaderFormat{ShaderLanguage::Glsl}, .isText = true},
      {.extension = ".hlsl", .writer = ShaderFormat{ShaderLanguage::Hlsl}, .isText = true},
      {.extension = ".ush", .writer = ShaderFormat{ShaderLanguage::Hlsl}, .isText = true},
      {.extension = ".usf", .writer = ShaderFormat{ShaderLanguage::Hlsl}, .isText = true},
      {.extension = ".gdshaderinc", .writer = ShaderFormat{ShaderLanguage::Godot}, .isText = true},
      {".webp", FilmFormat{.open = openWebp, .mostFps = 90, .holdsAlpha = true}},
      {".gif", FilmFormat{.open = openGif, .mostFps = 50}},
      {".mp4", FilmFormat{.open = openMp4, .mostFps = 1000}}};
  return formats;
}

const FileFormat& fileFormat(std::string_view extension) {
  const auto formats = fileFormats();
  const auto found = std::ranges::find(formats, extension, &FileFormat::extension);
  if (found == formats.end()) {
    throw std::logic_error("no format has the extension " + std::string(extension));
  }
  return *found;
}

} // namespace curlscape
