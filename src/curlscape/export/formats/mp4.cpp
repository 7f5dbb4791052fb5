#include <cerrno>
#include <set>

#include <fmt/format.h>

#include "curlscape/export/formats/films.h"
#include "curlscape/io/os.h"

namespace curlscape {

namespace {

/// An MP4 is a row of boxes, each led by its length and its name (ISO/IEC 14496-12). A whole one
/// ends with its last box, and has its index and its frames.
bool isWholeMp4(const Path& path) {
  const File file = openToRead(path);
  const std::uint64_t size = stampOf(path).size;
  const auto readNumber = [&](std::size_t bytes) {
    std::uint64_t number = 0;
    for (const char byte : readBytes(file.get(), bytes, path.string())) {
      number = number << 8 | static_cast<unsigned char>(byte);
    }
    return number;
  };
  std::set<std::string> names;
  for (std::uint64_t at = 0, length = 0; at < size; at += length) {
    os::seek(file.get(), at);
    length = readNumber(4);
    names.insert(readBytes(file.get(), 4, path.string()));
    length = length == 1 ? readNumber(8) : length;
    if (length < 8 || length > size - at) {
      return false;
    }
  }
  return names.contains("moov") && names.contains("mdat");
}

class Mp4Writer : public FilmWriter {
public:
  Mp4Writer(const AtomicFile& file, const FilmLayout& layout) : file_(file), log_(file.path()) {
    os::surviveClosedPipes();
    // Players want even sides, and take a film with no tags for the colours of old television.
    const std::string filters =
        "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,"
        "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";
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
                              filters,
                              "-c:v",
                              "h264",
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
    // Some versions of ffmpeg report success after a failed write.
    if (!isWholeMp4(file_.temporaryPath())) {
      throw std::runtime_error(
          fmt::format("cannot write {}: ffmpeg left it unfinished, as on a full disk: {}",
                      file_.path().string(), firstComplaint()));
    }
  }

private:
  [[nodiscard]] std::string firstComplaint() const {
    const std::string said =
        readBytes(openToRead(log_.temporaryPath()).get(), 300, "ffmpeg's messages");
    return said.empty() ? "it gave no reason." : said.substr(0, said.find_first_of("\r\n"));
  }

  [[noreturn]] void fail(int code) const {
    throw std::runtime_error(
        fmt::format("ffmpeg failed, with code {}: {}", code, firstComplaint()));
  }

  const AtomicFile& file_;
  AtomicFile log_; ///< It is never committed.
  os::Child ffmpeg_;
};

} // namespace

std::unique_ptr<FilmWriter> openMp4(AtomicFile& file, const FilmLayout& layout) {
  return std::make_unique<Mp4Writer>(file, layout);
}

} // namespace curlscape
