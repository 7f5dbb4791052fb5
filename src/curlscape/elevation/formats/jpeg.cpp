#include <array>
#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>
// It needs the one above.
#include <jerror.h>

#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {
namespace {

class JpegHeights {
public:
  explicit JpegHeights(const RasterSource& source) : source_(source) {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = onError;
    // libjpeg would only warn, and make up the missing part.
    errors_.emit_message = [](j_common_ptr jpeg, int level) {
      if (level < 0 &&
          (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER ||
           jpeg->err->msg_code == JWRN_HUFF_BAD_CODE)) {
        onError(jpeg);
      }
    };
  }
  ~JpegHeights() { jpeg_destroy_decompress(&jpeg_); }
  JpegHeights(const JpegHeights&) = delete;
  JpegHeights& operator=(const JpegHeights&) = delete;

  Raster read() {
    call([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_stdio_src(&jpeg_, source_.file);
      jpeg_read_header(&jpeg_, TRUE);
    });
    Raster raster;
    raster.setSize(source_, jpeg_.image_width, jpeg_.image_height);
    if (jpeg_.num_components > 3) {
      source_.refuse("is a CMYK picture. Save it in grey.");
    }
    raster.expectPixels(8, false);
    if (source_.wantsHeaderOnly) {
      return raster;
    }
    raster.rounding = 1.25F; // Its blocks stray further than rounding does.
    jpeg_.out_color_space = JCS_RGB;
    call([&] { jpeg_start_decompress(&jpeg_); });
    std::vector<JSAMPLE> bytes(std::size_t{3} * raster.size.x);
    for (int row = 0; row < raster.size.y; ++row) {
      source_.progress.report(readingShare * row / raster.size.y);
      JSAMPLE* next = bytes.data();
      call([&] { jpeg_read_scanlines(&jpeg_, &next, 1); });
      for (float& sample : std::span(raster.row(row), raster.size.x)) {
        sample = raster.sampleOf({next[0], next[1], next[2], raster.white});
        next += 3;
      }
    }
    return raster;
  }

private:
  /// libjpeg leaves by longjmp, so `calls` must make no object that has a destructor.
  template <typename Calls> void call(const Calls& calls) {
    if (setjmp(jump_) != 0) {
      source_.refuseDamaged("JPEG", message_.data());
    }
    calls();
  }

  static void onError(j_common_ptr jpeg) {
    JpegHeights& self = *static_cast<JpegHeights*>(jpeg->client_data);
    jpeg->err->format_message(jpeg, self.message_.data());
    std::longjmp(self.jump_, 1);
  }

  const RasterSource& source_;
  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf jump_{};
  std::array<char, JMSG_LENGTH_MAX> message_{};
};

} // namespace

Raster readJpeg(const RasterSource& source) { return JpegHeights(source).read(); }

} // namespace curlscape::detail
