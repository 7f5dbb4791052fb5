#include <csetjmp>

#include <png.h>

#include "curlscape/export/formats/held_failure.h"
#include "curlscape/export/formats/png_pixels.h"
#include "curlscape/export/formats/raster.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {
namespace {

class PngWriter : public RasterWriter {
public:
  PngWriter(Sink& file, const RasterLayout& layout)
      : file_(file), layout_(layout),
        png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, this, onError,
                                     [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  ~PngWriter() override { png_destroy_write_struct(&png_, &info_); }
  PngWriter(const PngWriter&) = delete;
  PngWriter& operator=(const PngWriter&) = delete;

  void writeHeader(std::string sceneText) {
    if (info_ == nullptr) {
      throw std::bad_alloc();
    }
    std::string keyword(pngSceneKeyword);
    png_text text{};
    text.compression = PNG_ITXT_COMPRESSION_NONE;
    text.key = keyword.data();
    text.text = sceneText.data();
    const int colored = layout_.channels == 4 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
    call([&] {
      png_set_write_fn(png_, this, onWrite, [](png_structp) {});
      png_set_IHDR(png_, info_, layout_.size.x, layout_.size.y, layout_.bits,
                   layout_.channels == 1 ? PNG_COLOR_TYPE_GRAY : colored, PNG_INTERLACE_NONE,
                   PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
      if (layout_.isSrgb) {
        png_set_sRGB(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
      }
      png_set_text(png_, info_, &text, sceneText.empty() ? 0 : 1);
      png_write_info(png_, info_);
    });
  }

  void writeRows(std::span<const std::byte> rows) override {
    writeChunks("IDAT", pixels_.add(rows));
  }

  void finish() override {
    writeChunks("IDAT", pixels_.finish());
    writeChunks("IEND", {""});
  }

private:
  void writeChunks(const char* name, const std::vector<std::string>& chunks) {
    for (const std::string& chunk : chunks) {
      call([&] {
        png_write_chunk(png_, reinterpret_cast<png_const_bytep>(name),
                        reinterpret_cast<png_const_bytep>(chunk.data()), chunk.size());
      });
    }
  }

  /// libpng leaves by longjmp, so `calls` must make no object that has a destructor.
  template <typename Calls> void call(const Calls& calls) {
    if (setjmp(png_jmpbuf(png_)) == 0) {
      calls();
    }
    failure_.rethrow();
  }

  static void onError(png_structp png, png_const_charp message) {
    static_cast<PngWriter*>(png_get_error_ptr(png))->failure_.attempt([message] {
      throw std::runtime_error(std::string("the PNG could not be encoded: ") + message + ".");
    });
    png_longjmp(png, 1);
  }

  static void onWrite(png_structp png, png_bytep data, std::size_t count) {
    PngWriter& self = *static_cast<PngWriter*>(png_get_io_ptr(png));
    self.failure_.attempt([&] { self.file_.writeRaw(std::span(data, count)); });
  }

  Sink& file_;
  RasterLayout layout_;
  PngPixelStream pixels_{layout_};
  HeldFailure failure_;
  png_structp png_;
  png_infop info_;
};

} // namespace

std::unique_ptr<RasterWriter> openPngWithScene(Sink& file, const RasterLayout& layout,
                                               std::string sceneText) {
  auto writer = std::make_unique<PngWriter>(file, layout);
  writer->writeHeader(std::move(sceneText));
  return writer;
}

} // namespace curlscape
