#include "curlscape/export/pictures/picture_file.h"

#include <algorithm>

#include <stb_image_write.h>

#include "curlscape/export/formats/held_failure.h"
#include "curlscape/export/formats/raster.h"
#include "curlscape/export/request.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {
namespace {

// Above 90, stb keeps full colour resolution, which thin streaks need.
constexpr int jpegQuality = 93;

} // namespace

void writeJpeg(const Picture& picture, Sink& file) {
  struct Output {
    Sink& file;
    HeldFailure failure;
  } output{file, {}};
  const auto append = [](void* context, void* data, int size) {
    Output& to = *static_cast<Output*>(context);
    to.failure.attempt([&] { to.file.writeRaw(std::span(static_cast<const char*>(data), size)); });
  };
  if (stbi_write_jpg_to_func(append, &output, picture.width, picture.height, 4,
                             picture.pixels.data(), jpegQuality) == 0) {
    throw std::runtime_error("the picture could not be encoded as a JPEG.");
  }
  output.failure.rethrow();
}

void validatePicturePath(const Path& path, bool transparent) {

  requireExtension(path, std::span(pictureExtensions).first(transparent ? 1 : 3),
                   transparent ? "a transparent picture" : "a picture");
}

void writePicture(const Picture& picture, bool transparent, const Scene& scene, AtomicFile& file,
                  const Progress& progress) {
  requireNotLayerFile(scene, file.path());
  if (extensionOf(file.path()) != ".png") {
    writeJpeg(picture, file);
  } else {
    const auto png =
        openPngWithScene(file, {{picture.width, picture.height}, transparent ? 4 : 3, 8, true},
                         toToml(withoutFolders(scene)));
    std::vector<Color> opaque(picture.width);
    for (std::size_t first = 0; first < picture.pixels.size(); first += picture.width) {
      progress.check();
      const auto row = std::span(picture.pixels).subspan(first, picture.width);
      std::ranges::transform(row, opaque.begin(), unpack);
      png->writeRows(transparent ? std::as_bytes(row) : std::as_bytes(std::span(opaque)));
    }
    png->finish();
  }
  progress.check();
}

} // namespace curlscape
