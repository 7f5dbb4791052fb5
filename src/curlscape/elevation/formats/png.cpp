#include <array>
#include <csetjmp>
#include <cstdlib>

#include <png.h>

#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {
namespace {

class PngHeights {
public:
  explicit PngHeights(const RasterSource& source)
      : source_(source), png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, onError,
                                                     [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  ~PngHeights() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngHeights(const PngHeights&) = delete;
  PngHeights& operator=(const PngHeights&) = delete;

  Raster read() {
    readHeader();
    if (source_.wantsHeaderOnly) {
      return std::move(raster_);
    }
    const bool isInterlaced = png_get_interlace_type(png_, info_) != PNG_INTERLACE_NONE;
    for (int pass = 0; pass < (isInterlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); ++pass) {
      readPass(isInterlaced ? glm::ivec2(PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass))
                            : glm::ivec2(0),
               isInterlaced ? glm::ivec2(PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass))
                            : glm::ivec2(1));
    }
    return std::move(raster_);
  }

private:
  void readHeader() {
    if (info_ == nullptr) {
      throw std::bad_alloc();
    }
    call([&] {
      png_init_io(png_, source_.file);
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX); // Ours gives a better message.
      // Skipping the optional chunks keeps a false length in one from taking memory.
      png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_read_info(png_, info_);
    });
    raster_.setSize(source_, png_get_image_width(png_, info_), png_get_image_height(png_, info_));
    isWide_ = png_get_bit_depth(png_, info_) == 16;
    raster_.expectPixels(isWide_ ? 16 : 8,
                         (png_get_color_type(png_, info_) & PNG_COLOR_MASK_COLOR) != 0);
    call([&] {
      png_set_expand(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 0xffff, PNG_FILLER_AFTER);
      png_read_update_info(png_, info_);
    });
  }

  void readPass(glm::ivec2 first, glm::ivec2 step) {
    std::vector<png_byte> bytes(png_get_rowbytes(png_, info_));
    for (int row = first.y; first.x < raster_.size.x && row < raster_.size.y; row += step.y) {
      source_.progress.report(readingShare * row / raster_.size.y);
      call([&] { png_read_row(png_, bytes.data(), nullptr); });
      float* samples = raster_.row(row);
      const png_byte* next = bytes.data();
      for (int column = first.x; column < raster_.size.x; column += step.x) {
        glm::vec4 pixel;
        for (int c = 0; c < 4; ++c, next += isWide_ ? 2 : 1) {
          pixel[c] = static_cast<float>(isWide_ ? 256 * next[0] + next[1] : next[0]);
        }
        samples[column] = raster_.sampleOf(pixel);
      }
    }
  }

  /// libpng leaves by longjmp, so `calls` must make no object that has a destructor.
  template <typename Calls> void call(const Calls& calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      source_.refuseDamaged("PNG", message_.data());
    }
    calls();
  }

  static void onError(png_structp png, png_const_charp message) {
    auto& kept = static_cast<PngHeights*>(png_get_error_ptr(png))->message_;
    std::string_view(message).copy(kept.data(), kept.size() - 1);
    png_longjmp(png, 1);
  }

  const RasterSource& source_;
  Raster raster_;
  bool isWide_ = false;
  std::array<char, 200> message_{};
  png_structp png_;
  png_infop info_;
};

} // namespace

Raster readPng(const RasterSource& source) { return PngHeights(source).read(); }

} // namespace curlscape::detail
