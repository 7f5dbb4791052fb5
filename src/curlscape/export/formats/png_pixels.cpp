#include "curlscape/export/formats/png_pixels.h"

#include <stdexcept>
#include <utility>
#include <zlib.h>

#include "curlscape/noise/parallel.h"

namespace curlscape {

namespace {

constexpr std::size_t pngBlockBytes = 1 << 17;
constexpr std::uint8_t paethFilter = 4;

/// Of the bytes to the left, above, and above the left one, that which is nearest to their plane.
std::uint8_t paethGuess(std::int16_t left, std::int16_t above, std::int16_t corner) {
  const auto away = [](int by) {
    return std::max(static_cast<std::int16_t>(by), static_cast<std::int16_t>(-by));
  };
  const std::int16_t fromLeft = away(above - corner);
  const std::int16_t fromAbove = away(left - corner);
  const std::int16_t fromCorner = away(left + above - 2 * corner);
  const std::int16_t other = fromAbove <= fromCorner ? above : corner;
  return static_cast<std::uint8_t>(fromLeft <= std::min(fromAbove, fromCorner) ? left : other);
}

/// `above` is followed by the rows.
std::vector<std::uint8_t> filteredRows(const RasterLayout& layout, const std::uint8_t* above,
                                       std::size_t rows) {
  const std::size_t length = layout.rowBytes();
  const std::size_t pixel = length / layout.size.x;
  std::vector<std::uint8_t> filtered(rows * (length + 1), paethFilter);
  for (std::size_t row = 0; row < rows; ++row, above += length) {
    const std::uint8_t* own = above + length;
    std::uint8_t* out = &filtered[row * (length + 1) + 1];
    for (std::size_t i = 0; i < pixel; ++i) {
      out[i] = static_cast<std::uint8_t>(own[i] - above[i]);
    }
    for (std::size_t i = pixel; i < length; ++i) {
      out[i] = static_cast<std::uint8_t>(own[i] -
                                         paethGuess(own[i - pixel], above[i], above[i - pixel]));
    }
  }
  return filtered;
}

// Noise hardly shrinks further at the slower levels.
std::string deflated(std::span<std::uint8_t> bytes, int bits) {
  const int level = bits == 16 ? 2 : 3;
  z_stream stream{};
  if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  constexpr std::size_t flushBytes = 16;
  std::string out(deflateBound(&stream, static_cast<uLong>(bytes.size())) + flushBytes, '\0');
  stream.next_in = bytes.data();
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  if (deflate(&stream, Z_SYNC_FLUSH) != Z_OK || stream.avail_out == 0) {
    throw std::runtime_error("the PNG could not be compressed.");
  }
  out.resize(stream.total_out);
  return out;
}

} // namespace

PngPixelStream::PngPixelStream(const RasterLayout& layout)
    : layout_(layout), blockRows_(pngBlockBytes / layout.rowBytes() + 1), rows_(layout.rowBytes()) {
}

std::vector<std::string> PngPixelStream::add(std::span<const std::byte> rows) {
  constexpr std::size_t blocksAtOnce = 16;
  const auto* from = reinterpret_cast<const std::uint8_t*>(rows.data());
  rows_.insert(rows_.end(), from, from + rows.size());
  std::uint8_t* added = rows_.data() + rows_.size() - rows.size();
  for (std::size_t i = 0, end = layout_.bits == 16 ? rows.size() : 0; i < end;
       i += 2) { // The high byte leads.
    std::swap(added[i], added[i + 1]);
  }
  const std::size_t blocks = (rows_.size() / layout_.rowBytes() - 1) / blockRows_;
  return blocks < blocksAtOnce ? std::vector<std::string>() : compress(blocks * blockRows_);
}

std::vector<std::string> PngPixelStream::finish() {
  std::vector<std::string> pieces = compress(rows_.size() / layout_.rowBytes() - 1);
  std::string& end = pieces.emplace_back("\x03\x00", 2); // An empty last block.
  for (int shift = 24; shift >= 0; shift -= 8) {
    end += static_cast<char>(checksum_ >> shift & 255);
  }
  return pieces;
}

std::vector<std::string> PngPixelStream::compress(std::size_t rows) {
  const std::size_t length = layout_.rowBytes();
  std::vector<std::string> pieces((rows + blockRows_ - 1) / blockRows_);
  std::vector<std::pair<uLong, z_off_t>> checksums(pieces.size());
  parallelFor(rows, blockRows_, [&](std::size_t first, std::size_t count) {
    std::vector<std::uint8_t> bytes = filteredRows(layout_, &rows_[first * length], count);
    checksums[first / blockRows_] = {adler32(1, bytes.data(), static_cast<uInt>(bytes.size())),
                                     bytes.size()};
    pieces[first / blockRows_] = deflated(bytes, layout_.bits);
  });
  for (const auto& [checksum, bytes] : checksums) {
    checksum_ = adler32_combine(checksum_, checksum, bytes);
  }
  if (!std::exchange(hasBegun_, true)) {
    pieces.front().insert(0, "\x78\x5e"); // zlib's header.
  }
  rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(rows * length));
  return pieces;
}

} // namespace curlscape
