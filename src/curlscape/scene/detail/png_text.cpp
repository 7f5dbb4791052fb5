#include "curlscape/scene/detail/png_text.h"

#include <csetjmp>
#include <cstdlib>
#include <span>

#include <algorithm>
#include <fmt/format.h>
#include <png.h>

#include "curlscape/scene/scene_file.h"
#include "curlscape/terrain/height_image.h"

namespace curlscape::detail {
namespace {

/// libpng would take as much memory as a damaged chunk's length asks for.
constexpr std::size_t largestAllocation = 16 << 20;

class PngReader {
public:
  explicit PngReader(std::FILE* file) {
    png_ = png_create_read_struct_2(
        PNG_LIBPNG_VER_STRING, nullptr,
        [](png_structp png, png_const_charp) { png_longjmp(png, 1); },
        [](png_structp, png_const_charp) {}, nullptr,
        [](png_structp, png_alloc_size_t bytes) {
          return bytes <= largestAllocation ? std::malloc(bytes) : nullptr;
        },
        [](png_structp, png_voidp memory) { std::free(memory); });
    info_ = png_create_info_struct(png_);
    if (info_ == nullptr) {
      throw std::bad_alloc();
    }
    png_init_io(png_, file);
    png_set_sig_bytes(png_, pngSignature.size());
    png_set_crc_action(png_, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
  }
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;

  /// Reads until the scene turns up. False if the file is damaged before that.
  bool search() {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_read_info(png_, info_);
    const bool isVast = std::max(png_get_image_width(png_, info_),
                                 png_get_image_height(png_, info_)) > maxImageSide;
    if (scene() == nullptr && !isVast) { // Some editors move text to after the pixels.
      const std::size_t passes = png_set_interlace_handling(png_);
      for (std::size_t row = 0; row < passes * png_get_image_height(png_, info_); ++row) {
        png_read_row(png_, nullptr, nullptr);
      }
      png_read_end(png_, info_);
    }
    return true;
  }

  [[nodiscard]] const char* scene() const {
    png_textp texts = nullptr;
    const int count = png_get_text(png_, info_, &texts, nullptr);
    for (const png_text& text : std::span(texts, count)) {
      if (text.key == pngSceneKeyword) {
        return text.text;
      }
    }
    return nullptr;
  }

private:
  png_structp png_ = nullptr;
  png_infop info_ = nullptr;
};

} // namespace

std::string readPngScene(std::FILE* file, std::string_view name) {
  PngReader reader(file);
  const bool isWhole = reader.search();
  if (const char* text = reader.scene()) {
    return text;
  }
  if (!isWhole) {
    throw PngWithoutScene(fmt::format("{} is a damaged PNG: its scene cannot be read.", name));
  }
  throw PngWithoutScene(
      fmt::format("{} is a PNG with no scene in it. Only curlscape's own pictures "
                  "carry one, and some editors and websites remove it.",
                  name));
}

} // namespace curlscape::detail
