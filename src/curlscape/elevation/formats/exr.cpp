#include <algorithm>

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfVersion.h>
#include <ImfXdr.h>

#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/os.h"

namespace curlscape::detail {
namespace {

class ExrInput : public Imf::IStream {
public:
  explicit ExrInput(const RasterSource& source) : Imf::IStream("EXR"), source_(source) {}

  bool read(char* bytes, int count) override {
    if (count < 0 || std::fread(bytes, 1, count, source_.file) != static_cast<std::size_t>(count)) {
      throw Iex::InputExc("it ends too soon");
    }
    return tellg() < source_.bytes;
  }
  std::uint64_t tellg() override { return os::tell(source_.file); }
  void seekg(std::uint64_t position) override {
    if (!source_.seek(position, SEEK_SET)) {
      throw Iex::InputExc("it ends too soon");
    }
  }

private:
  const RasterSource& source_;
};

/// OpenEXR trusts the lengths in a header, and takes memory for them before it reads.
void checkExrAttributes(const RasterSource& source, ExrInput& input) {
  const auto skipName = [&] {
    int length = 0;
    for (char letter = 1; letter != 0; ++length) {
      input.read(&letter, 1);
    }
    return length > 1;
  };
  const std::uint64_t start = input.tellg();
  while (skipName()) {
    skipName(); // Of the type.
    std::uint32_t length = 0;
    Imf::Xdr::read<Imf::StreamIO>(input, length);
    source.progress.check();
    input.seekg(input.tellg() + length);
  }
  input.seekg(start);
}

/// Read apart, as opening the file takes memory for its size.
Imath::Box2i exrWindow(const RasterSource& source, ExrInput& input) {
  int magic = 0;
  int version = 0;
  Imf::Xdr::read<Imf::StreamIO>(input, magic);
  Imf::Xdr::read<Imf::StreamIO>(input, version);
  if (magic != Imf::MAGIC) {
    throw Iex::InputExc("it does not begin as one");
  }
  if (Imf::isMultiPart(version) || Imf::isNonImage(version)) {
    source.refuse("is a deep or multi-part EXR. Save it as a plain one.");
  }
  checkExrAttributes(source, input);
  Imf::Header header;
  header.readFrom(input, version);
  if (header.hasTileDescription() &&
      std::max(header.tileDescription().xSize, header.tileDescription().ySize) > 4096) {
    source.refuse("has tiles of more than 4096 a side. Save it with smaller ones.");
  }
  input.seekg(0);
  return header.dataWindow();
}

/// One channel, or three whose colour must be checked.
std::vector<std::string> exrChannels(const Imf::ChannelList& channels) {
  for (const std::vector<std::string>& names :
       {std::vector<std::string>{"R", "G", "B"}, {"Y"}, {"R"}}) {
    if (std::ranges::all_of(names, [&](const std::string& name) {
          return channels.findChannel(name) != nullptr;
        })) {
      return names;
    }
  }
  return {channels.begin() == channels.end() ? "Y" : channels.begin().name()};
}

Raster readExrPixels(const RasterSource& source) {
  constexpr int stripRows = 32;
  ExrInput input(source);
  const Imath::Box2i window = exrWindow(source, input);
  Raster raster;
  raster.setSize(source, std::int64_t{window.max.x} - window.min.x + 1,
                 std::int64_t{window.max.y} - window.min.y + 1);
  if (source.wantsHeaderOnly) {
    return raster;
  }
  Imf::InputFile file(input, 0);
  const std::vector<std::string> channels = exrChannels(file.header().channels());
  std::vector<glm::vec3> strip(std::size_t{stripRows} * raster.size.x);
  bool isRedOnly = true;
  for (int first = 0; first < raster.size.y; first += stripRows) {
    source.progress.report(readingShare * first / raster.size.y);
    const int rows = std::min(stripRows, raster.size.y - first);
    const Imath::V2i origin(window.min.x, window.min.y + first);
    Imf::FrameBuffer buffer;
    for (int c = 0; c < std::ssize(channels); ++c) {
      buffer.insert(channels[c],
                    Imf::Slice::Make(Imf::FLOAT, &strip[0][c], origin, raster.size.x, rows,
                                     sizeof(glm::vec3), sizeof(glm::vec3) * raster.size.x));
    }
    file.setFrameBuffer(buffer);
    file.readPixels(origin.y, origin.y + rows - 1);
    const glm::vec3* pixel = strip.data();
    for (int row = first; row < first + rows; ++row) {
      for (float& sample : std::span(raster.row(row), raster.size.x)) {
        // Engines keep heights in red alone, so red is what counts.
        isRedOnly = isRedOnly && pixel->g == 0 && pixel->b == 0;
        raster.sampleOf({*pixel, raster.white});
        sample = heightOrVoid(pixel->r);
        ++pixel;
      }
    }
  }
  raster.chromaSum = isRedOnly ? 0 : raster.chromaSum;
  return raster;
}

} // namespace

Raster readExr(const RasterSource& source) {
  try {
    return readExrPixels(source);
  } catch (const Iex::BaseExc& error) {
    const std::string_view what = error.what();
    const std::size_t cause = what.rfind("\". "); // After the name that OpenEXR puts in front.
    source.refuseDamaged("EXR", what.substr(cause == std::string_view::npos ? 0 : cause + 3));
  } catch (const std::logic_error& error) {
    source.refuseDamaged("EXR", error.what());
  }
}

} // namespace curlscape::detail
