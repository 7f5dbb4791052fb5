#include "curlscape/export/formats/png.h"

#include <png.h>

#include "curlscape/scene/scene_file.h"

namespace curlscape {

PngWriter::Handles::Handles()
    : png(png_create_write_struct(
          PNG_LIBPNG_VER_STRING, nullptr,
          [](png_structp, png_const_charp message) { throw std::runtime_error(message); },
          [](png_structp, png_const_charp) {})),
      info(png_create_info_struct(png)) {
  if (info == nullptr) {
    png_destroy_write_struct(&png, nullptr);
    throw std::bad_alloc();
  }
}

PngWriter::Handles::~Handles() { png_destroy_write_struct(&png, &info); }

PngWriter::PngWriter(AtomicFile& file, glm::ivec2 size, PngLayout layout, std::string sceneText)
    : file_(file),
      rowBytes_(static_cast<std::size_t>(size.x) * (layout == PngLayout::Grey16 ? 2 : 4)) {
  auto& [png, info] = handles_;
  const auto write = [](png_structp writing, png_bytep data, std::size_t count) {
    PngWriter& self = *static_cast<PngWriter*>(png_get_io_ptr(writing));
    try {
      self.file_.writeRaw(std::span(data, count));
    } catch (const std::runtime_error&) {
      self.failure_ = std::current_exception();
    }
  };
  png_set_write_fn(png, this, write, [](png_structp) {});

  const bool isGrey = layout == PngLayout::Grey16;
  const int colored = layout == PngLayout::SrgbAlpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
  png_set_IHDR(png, info, size.x, size.y, isGrey ? 16 : 8, isGrey ? PNG_COLOR_TYPE_GRAY : colored,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  // Noise hardly shrinks further at the slower settings.
  png_set_compression_level(png, 3);
  png_set_filter(png, 0, PNG_FILTER_PAETH);
  if (layout >= PngLayout::Srgb) {
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
  }
  if (!sceneText.empty()) {
    std::string keyword(pngSceneKeyword);
    png_text text{};
    text.compression = PNG_ITXT_COMPRESSION_NONE;
    text.key = keyword.data();
    text.text = sceneText.data();
    png_set_text(png, info, &text, 1);
  }
  png_write_info(png, info);
  if (isGrey) {
    png_set_swap(png);
  } else if (layout != PngLayout::SrgbAlpha) {
    png_set_filler(png, 0, PNG_FILLER_AFTER);
  }
}

void PngWriter::writeRows(std::span<const std::byte> rows) {
  for (std::size_t first = 0; first < rows.size(); first += rowBytes_) {
    png_write_row(handles_.png, reinterpret_cast<png_const_bytep>(&rows[first]));
    rethrow();
  }
}

void PngWriter::finish() {
  png_write_end(handles_.png, nullptr);
  rethrow();
}

void PngWriter::rethrow() const {
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

} // namespace curlscape
