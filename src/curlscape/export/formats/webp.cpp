#include <webp/encode.h>
#include <webp/mux.h>

#include "curlscape/export/formats/films.h"

namespace curlscape {

namespace {

class WebpWriter : public FilmWriter {
public:
  WebpWriter(Sink& file, const FilmLayout& layout) : file_(file), layout_(layout) {
    WebPAnimEncoderOptions options;
    if (WebPAnimEncoderOptionsInit(&options) == 0 || WebPConfigInit(&config_) == 0) {
      throw std::runtime_error("libwebp is not the version that curlscape was built with.");
    }
    options.anim_params.bgcolor = 0;
    options.kmax =
        1; // Every frame stands alone: lossy patches would leave ghosts of faint streaks.
    config_.quality = 85;
    config_.use_sharp_yuv = 1; // It keeps the colour of thin lines.
    encoder_.reset(WebPAnimEncoderNew(layout.size.x, layout.size.y, &options));
    if (!encoder_) {
      throw std::bad_alloc();
    }
  }

  void add(const Picture& picture) override {
    WebPPicture frame;
    require(WebPPictureInit(&frame));
    const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> owner(&frame, WebPPictureFree);
    frame.use_argb = 1;
    frame.width = picture.width;
    frame.height = picture.height;
    require(WebPPictureImportRGBA(
        &frame, reinterpret_cast<const std::uint8_t*>(picture.pixels.data()), 4 * picture.width));
    require(WebPAnimEncoderAdd(encoder_.get(), &frame, layout_.startOf(frames_++, 1000), &config_));
  }

  void finish() override {
    WebPData data{};
    const std::unique_ptr<WebPData, void (*)(WebPData*)> owner(
        &data, [](WebPData* held) { WebPDataClear(held); });
    require(WebPAnimEncoderAdd(encoder_.get(), nullptr, layout_.startOf(frames_, 1000), nullptr));
    require(WebPAnimEncoderAssemble(encoder_.get(), &data));
    file_.writeRaw(std::span(data.bytes, data.size));
  }

private:
  void require(int succeeded) const {
    if (succeeded == 0) {
      throw std::runtime_error(std::string("the WebP could not be encoded: ") +
                               WebPAnimEncoderGetError(encoder_.get()));
    }
  }

  Sink& file_;
  FilmLayout layout_;
  WebPConfig config_{};
  std::unique_ptr<WebPAnimEncoder, decltype(&WebPAnimEncoderDelete)> encoder_{
      nullptr, WebPAnimEncoderDelete};
  int frames_ = 0;
};

} // namespace

std::unique_ptr<FilmWriter> openWebp(AtomicFile& file, const FilmLayout& layout) {
  return std::make_unique<WebpWriter>(file, layout);
}

} // namespace curlscape
