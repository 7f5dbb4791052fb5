#include <algorithm>
#include <gif_lib.h>

#include "curlscape/export/formats/films.h"
#include "curlscape/export/formats/held_failure.h"
#include "curlscape/export/formats/palette.h"

namespace curlscape {

namespace {

class GifWriter : public FilmWriter {
public:
  GifWriter(Sink& file, const FilmLayout& layout)
      : file_(file), layout_(layout), gif_(EGifOpen(this, onWrite, nullptr)) {
    if (!gif_) {
      throw std::bad_alloc();
    }
    EGifSetGifVersion(gif_.get(), true);
    require(EGifPutScreenDesc(gif_.get(), layout.size.x, layout.size.y, 8, 0, nullptr));
    constexpr std::array<GifByteType, 3> forEver = {1, 0, 0};
    require(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
    require(EGifPutExtensionBlock(gif_.get(), 11, "NETSCAPE2.0"));
    require(EGifPutExtensionBlock(gif_.get(), forEver.size(), forEver.data()));
    require(EGifPutExtensionTrailer(gif_.get()));
  }

  void add(const Picture& picture) override {
    std::vector<std::uint8_t> indices = palette_.fit(picture);
    std::array<GifColorType, Palette::size> colors{};
    std::ranges::transform(palette_.colors(), colors.begin(), [](const glm::vec3& color) {
      const glm::vec<3, GifByteType> bytes = color + 0.5F;
      return GifColorType{bytes.r, bytes.g, bytes.b};
    });
    const ColorMapObject map{Palette::size, 8, false, colors.data()};
    const GraphicsControlBlock timing{
        DISPOSE_DO_NOT, false, layout_.startOf(frames_ + 1, 100) - layout_.startOf(frames_, 100),
        NO_TRANSPARENT_COLOR};
    ++frames_;
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&timing, block.data());
    require(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()));
    require(EGifPutImageDesc(gif_.get(), 0, 0, picture.width, picture.height, false, &map));
    require(EGifPutLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
  }

  void finish() override {
    gif_.reset();
    failure_.rethrow();
  }

private:
  struct Close {
    void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
  };

  static int onWrite(GifFileType* gif, const GifByteType* bytes, int count) {
    GifWriter& self = *static_cast<GifWriter*>(gif->UserData);
    return self.failure_.attempt([&] { self.file_.writeRaw(std::span(bytes, count)); }) ? count : 0;
  }

  void require(int result) const {
    failure_.rethrow();
    if (result != GIF_OK) {
      throw std::runtime_error("the GIF could not be encoded.");
    }
  }

  Sink& file_;
  FilmLayout layout_;
  HeldFailure failure_;
  Palette palette_;
  int frames_ = 0;
  std::unique_ptr<GifFileType, Close> gif_; ///< Last, as closing it writes.
};

} // namespace

std::unique_ptr<FilmWriter> openGif(AtomicFile& file, const FilmLayout& layout) {
  return std::make_unique<GifWriter>(file, layout);
}

} // namespace curlscape
