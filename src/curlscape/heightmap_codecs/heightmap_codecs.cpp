#include "curlscape/heightmap_codecs/heightmap_codecs.h"

#include <cstdlib>

// A copy of its own, with only these two formats: stb_image would take any format for any name.
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
// It leaves the pixels that a file does not give as they were allocated.
#define STBI_MALLOC(bytes) std::calloc(bytes, 1)
#define STBI_REALLOC(block, bytes) std::realloc(block, bytes)
#define STBI_FREE(block) std::free(block)
#ifndef __clang_analyzer__
#include <stb_image.h>
#else
#undef STB_IMAGE_STATIC
#undef STB_IMAGE_IMPLEMENTATION
#include <stb_image.h>
#endif
#include <webp/decode.h>

#include "curlscape/elevation/formats/table.h"
#include "curlscape/heightmap_codecs/run_length_bmp.h"

namespace curlscape {
namespace {

using detail::Raster;
using detail::RasterSource;

void fillFromRgba(const RasterSource& source, const std::uint8_t* pixels, Raster& raster) {
  for (int row = 0; row < raster.size.y; ++row) {
    source.progress.report(detail::readingShare * row / raster.size.y);
    for (float& sample : std::span(raster.row(row), raster.size.x)) {
      sample = raster.sampleOf({pixels[0], pixels[1], pixels[2], pixels[3]});
      pixels += 4;
    }
  }
}

/// stb_image reads zeros past the end of a file, and does not say so.
struct StbInput {
  const RasterSource& source;
  bool endsTooSoon = false;

  static int read(void* self, char* bytes, int count) {
    StbInput& input = *static_cast<StbInput*>(self);
    const auto got = static_cast<int>(std::fread(bytes, 1, count, input.source.file));
    // It fills a buffer of 128 bytes, or else reads just what it needs.
    input.endsTooSoon = input.endsTooSoon || got == 0 || (got < count && count != 128);
    return got;
  }
  static void skip(void* self, int count) {
    StbInput& input = *static_cast<StbInput*>(self);
    input.endsTooSoon = input.endsTooSoon || !input.source.seek(count, SEEK_CUR);
  }
  static int isAtEnd(void* self) { return std::feof(static_cast<StbInput*>(self)->source.file); }
};

Raster readBmpOrTga(const RasterSource& source) {
  constexpr stbi_io_callbacks calls = {StbInput::read, StbInput::skip, StbInput::isAtEnd};
  constexpr std::int64_t mostPixelsPerByte = 64; // A TGA's longest run takes two bytes for 128.
  const char* kind = extensionOf(source.path) == ".bmp" ? "BMP" : "TGA";
  if (std::optional<Raster> runs = detail::readRunLengthBmp(source)) {
    return std::move(*runs);
  }
  std::rewind(source.file);
  StbInput header{source};
  glm::ivec2 size(0);
  int channels = 0;
  if (stbi_info_from_callbacks(&calls, &header, &size.x, &size.y, &channels) == 0) {
    source.refuseDamaged(kind, "its header is wrong, or it is of a rare kind");
  }
  Raster raster;
  raster.setSize(source, size.x, std::abs(std::int64_t{size.y}));
  raster.expectPixels(8, channels > 2);
  if (std::int64_t{raster.size.x} * raster.size.y / mostPixelsPerByte >
      static_cast<std::int64_t>(source.bytes)) {
    source.refuseDamaged(kind, "it ends too soon");
  }
  if (source.wantsHeaderOnly) {
    return raster;
  }
  std::rewind(source.file);
  StbInput input{source};
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_callbacks(&calls, &input, &size.x, &size.y, &channels, 4), stbi_image_free);
  if (!pixels || input.endsTooSoon || size != raster.size) {
    source.refuseDamaged(kind, pixels ? "it ends too soon" : stbi_failure_reason());
  }
  fillFromRgba(source, pixels.get(), raster);
  return raster;
}

Raster readWebp(const RasterSource& source) {
  constexpr std::size_t headerBytes = 1 << 16;
  constexpr int lossy = 1;
  std::string bytes = readBytes(source.file, headerBytes, source.path.string());
  const auto data = [&] { return reinterpret_cast<const std::uint8_t*>(bytes.data()); };
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(data(), bytes.size(), &features) != VP8_STATUS_OK) {
    source.refuseDamaged("WebP", "its header is wrong");
  }
  if (features.has_animation != 0) {
    source.refuse("is an animation. Save one frame of it.");
  }
  Raster raster;
  raster.setSize(source, features.width, features.height);
  raster.expectPixels(8, true);
  if (features.format == lossy) {
    raster.rounding = 1.25F; // As for a JPEG.
  }
  if (source.wantsHeaderOnly) {
    return raster;
  }
  const std::size_t mostBytes = std::size_t{8} * features.width * features.height + headerBytes;
  bytes +=
      readBytes(source.file, std::min<std::size_t>(source.bytes, mostBytes), source.path.string());
  const std::unique_ptr<std::uint8_t, void (*)(void*)> pixels(
      WebPDecodeRGBA(data(), bytes.size(), nullptr, nullptr), WebPFree);
  if (!pixels) {
    source.refuseDamaged("WebP", "it cannot be decoded");
  }
  fillFromRgba(source, pixels.get(), raster);
  return raster;
}

} // namespace

void addHeightmapCodecs() {
  detail::addReader(".bmp", readBmpOrTga);
  detail::addReader(".tga", readBmpOrTga);
  detail::addReader(".webp", readWebp);
}

} // namespace curlscape
