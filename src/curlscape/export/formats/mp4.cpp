#include <cerrno>
#include <fmt/format.h>

#include "curlscape/export/formats/films.h"
#include "curlscape/io/os.h"

namespace curlscape {

namespace {

class Mp4Writer : public FilmWriter {
public:
  Mp4Writer(const AtomicFile& file, const FilmLayout& layout) : log_(file.path()) {
    os::surviveClosedPipes();
    // Players want even sides, and take a film with no tags for the colours of old television.
    ffmpeg_ = os::startChild({"ffmpeg",
                              "-y",
                              "-loglevel",
                              "error",
                              "-f",
                              "rawvideo",
                              "-pixel_format",
                              "rgba",
                              "-video_size",
                              fmt::format("{}x{}", layout.size.x, layout.size.y),
                              "-framerate",
                              fmt::format("{:.6f}", layout.fps),
                              "-i",
                              "pipe:0",
                              "-vf",
                              "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709",
                              "-pix_fmt",
                              "yuv420p",
                              "-colorspace",
                              "bt709",
                              "-color_primaries",
                              "bt709",
                              "-color_trc",
                              "iec61966-2-1",
                              "-crf",
                              "18",
                              "-movflags",
                              "+faststart",
                              "-f",
                              "mp4",
                              "file:" + file.temporaryPath().string()},
                             log_.temporaryPath());
    if (!ffmpeg_.input) {
      throw std::runtime_error(fmt::format(
          "an .mp4 needs the program ffmpeg, and {}. Install it, or write a .webp or a .gif, which "
          "need nothing.",
          errno == ENOENT ? "there is none in PATH"
                          : "it did not start: " + std::generic_category().message(errno)));
    }
  }
  ~Mp4Writer() override {
    if (ffmpeg_.input) {
      os::endChild(ffmpeg_, true);
    }
  }
  Mp4Writer(const Mp4Writer&) = delete;
  Mp4Writer& operator=(const Mp4Writer&) = delete;

  void add(const Picture& picture) override {
    const std::span pixels(picture.pixels);
    if (std::fwrite(pixels.data(), 1, pixels.size_bytes(), ffmpeg_.input.get()) !=
        pixels.size_bytes()) {
      fail(os::endChild(ffmpeg_, false));
    }
  }

  void finish() override {
    if (const int code = os::endChild(ffmpeg_, false); code != 0) {
      fail(code);
    }
  }

private:
  [[noreturn]] void fail(int code) const {
    const std::string said =
        readBytes(openToRead(log_.temporaryPath()).get(), 300, "ffmpeg's messages");
    throw std::runtime_error(fmt::format(
        "ffmpeg failed, with code {}: {}", code,
        said.empty() ? "it gave no reason." : said.substr(0, said.find_first_of("\r\n"))));
  }

  AtomicFile log_; ///< It is never committed.
  os::Child ffmpeg_;
};

} // namespace

std::unique_ptr<FilmWriter> openMp4(AtomicFile& file, const FilmLayout& layout) {
  return std::make_unique<Mp4Writer>(file, layout);
}

} // namespace curlscape
