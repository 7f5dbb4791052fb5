#include "curlscape/export/formats/exr.h"

#include <vector>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>

namespace curlscape {

/// OpenEXR finishes a file in a destructor, which hides errors, so the stream keeps them.
class ExrStream : public Imf::OStream {
public:
  explicit ExrStream(AtomicFile& file) : Imf::OStream(file.path().c_str()), file_(file) {}

  void write(const char* bytes, int count) override {
    attempt([&] { file_.writeRaw(std::span(bytes, count)); });
  }
  void seekp(std::uint64_t position) override {
    attempt([&] { file_.seek(position); });
  }
  std::uint64_t tellp() override { return file_.position(); }

  void rethrow() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  template <typename Action> void attempt(const Action& action) {
    try {
      action();
    } catch (const std::runtime_error&) {
      failure_ = std::current_exception();
    }
  }

  AtomicFile& file_;
  std::exception_ptr failure_;
};

struct ExrWriter::State {
  explicit State(AtomicFile& file) : stream(file) {}

  ExrStream stream;
  int size = 0;
  std::vector<const char*> channels;
  std::unique_ptr<Imf::OutputFile> output;
};

ExrWriter::ExrWriter(AtomicFile& file, int size, ExrChannels channels)
    : state_(std::make_unique<State>(file)) {
  state_->size = size;
  state_->channels =
      channels == ExrChannels::Rgb ? std::vector{"R", "G", "B"} : std::vector<const char*>{"Y"};
  Imf::Header header(size, size);
  header.compression() = Imf::ZIP_COMPRESSION;
  for (const char* name : state_->channels) {
    header.channels().insert(name, Imf::Channel(Imf::FLOAT));
  }
  state_->output = std::make_unique<Imf::OutputFile>(state_->stream, header);
}

ExrWriter::~ExrWriter() = default;

void ExrWriter::writeRows(std::span<const float> rows) {
  const auto count = static_cast<int>(rows.size() / state_->size);
  const Imath::V2i origin(0, state_->output->currentScanLine());
  Imf::FrameBuffer buffer;
  for (const char* name : state_->channels) {
    buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, rows.data(), origin, state_->size, count));
  }
  state_->output->setFrameBuffer(buffer);
  state_->output->writePixels(count);
  state_->stream.rethrow();
}

void ExrWriter::finish() {
  state_->output.reset();
  state_->stream.rethrow();
}

} // namespace curlscape
