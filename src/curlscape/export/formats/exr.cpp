#include <vector>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <ImfThreading.h>

#include "curlscape/export/formats/held_failure.h"
#include "curlscape/export/formats/raster.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

/// OpenEXR finishes a file in a destructor, which hides errors, so the stream keeps them.
class ExrStream : public Imf::OStream {
public:
  explicit ExrStream(AtomicFile& file) : Imf::OStream(file.path().string().c_str()), file_(file) {}

  void write(const char* bytes, int count) override {
    failure.attempt([&] { file_.writeRaw(std::span(bytes, count)); });
  }
  void seekp(std::uint64_t position) override {
    failure.attempt([&] { file_.seek(position); });
  }
  std::uint64_t tellp() override { return file_.position(); }

  HeldFailure failure;

private:
  AtomicFile& file_;
};

class ExrWriter : public RasterWriter {
public:
  ExrWriter(AtomicFile& file, const RasterLayout& layout)
      : stream_(file), layout_(layout),
        channels_(layout.channels == 3 ? std::vector{"R", "G", "B"}
                                       : std::vector<const char*>{"Y"}) {
    Imf::Header header(layout.size.x, layout.size.y);
    header.compression() = Imf::ZIP_COMPRESSION;
    header.zipCompressionLevel() = 1; // Noise hardly shrinks further at the slower ones.
    Imf::setGlobalThreadCount(threadCount() > 1 ? threadCount() : 0);
    for (const char* name : channels_) {
      header.channels().insert(name, Imf::Channel(Imf::FLOAT));
    }
    output_ = std::make_unique<Imf::OutputFile>(stream_, header);
  }

  void writeRows(std::span<const std::byte> rows) override {
    const auto count = static_cast<int>(rows.size() / layout_.rowBytes());
    const Imath::V2i origin(0, output_->currentScanLine());
    Imf::FrameBuffer buffer;
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      buffer.insert(channels_[c],
                    Imf::Slice::Make(Imf::FLOAT, &rows[c * sizeof(float)], origin, layout_.size.x,
                                     count, channels_.size() * sizeof(float), layout_.rowBytes()));
    }
    output_->setFrameBuffer(buffer);
    output_->writePixels(count);
    stream_.failure.rethrow();
  }

  void finish() override {
    output_.reset();
    stream_.failure.rethrow();
  }

private:
  ExrStream stream_;
  RasterLayout layout_;
  std::vector<const char*> channels_;
  std::unique_ptr<Imf::OutputFile> output_;
};

} // namespace

std::unique_ptr<RasterWriter> openExr(AtomicFile& file, const RasterLayout& layout) {
  return std::make_unique<ExrWriter>(file, layout);
}

} // namespace curlscape
