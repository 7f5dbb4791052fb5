#include "curlscape/export/picture_file.h"

#include <stb_image_write.h>

#include "curlscape/export/formats/png.h"
#include "curlscape/export/request.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {
namespace {

// Above 90, stb keeps full colour resolution, which thin streaks need.
constexpr int jpegQuality = 93;

void writeJpeg(const Picture& picture, AtomicFile& file) {
  std::string bytes;
  const auto append = [](void* context, void* data, int size) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data), size);
  };
  if (stbi_write_jpg_to_func(append, &bytes, picture.width, picture.height, 4,
                             picture.pixels.data(), jpegQuality) == 0) {
    throw std::runtime_error("the picture could not be encoded as a JPEG.");
  }
  file.write(bytes);
}

} // namespace

void validatePicturePath(const Path& path, bool transparent) {
  constexpr std::array<std::string_view, 3> extensions = {".png", ".jpg", ".jpeg"};
  requireExtension(path, std::span(extensions).first(transparent ? 1 : 3),
                   transparent ? "a transparent picture" : "a picture");
}

void writePicture(const Picture& picture, bool transparent, const Scene& scene, AtomicFile& file,
                  const Progress& progress) {
  if (extensionOf(file.path()) != ".png") {
    writeJpeg(picture, file);
  } else {
    PngWriter png(file, {picture.width, picture.height},
                  transparent ? PngLayout::SrgbAlpha : PngLayout::Srgb, toToml(scene));
    for (std::size_t first = 0; first < picture.pixels.size(); first += picture.width) {
      progress.check();
      png.writeRows(std::as_bytes(std::span(picture.pixels).subspan(first, picture.width)));
    }
    png.finish();
  }
  progress.check();
}

} // namespace curlscape
