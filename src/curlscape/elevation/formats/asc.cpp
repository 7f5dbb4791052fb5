// Esri's ASCII grid: a header of keys and numbers, then rows from the north.

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

/// The words of a file of any length.
class WordReader {
public:
  explicit WordReader(const RasterSource& source) : source_(source) {
    refill();
    at_ = buffer_.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  }

  /// Empty at the end.
  const std::string& next() {
    constexpr std::size_t longestWord = 400;
    word_.clear();
    for (; (at_ < buffer_.size() || refill()) && word_.size() < longestWord; ++at_) {
      const char letter = buffer_[at_];
      if (letter != ' ' && letter != '\t' && letter != '\r' && letter != '\n') {
        word_ += letter == ',' ? '.' : letter; // Some programs write the locale's decimal comma.
      } else if (!word_.empty()) {
        break;
      }
      line_ += letter == '\n' ? 1 : 0;
    }
    return word_;
  }

  [[nodiscard]] const std::string& word() const { return word_; }

  [[nodiscard]] double number() const {
    const std::optional<double> value = parseNumber(word_);
    if (!value) {
      source_.refuse(fmt::format("has {} on line {}, where a number should be.",
                                 word_.empty() ? "nothing" : inQuotes(word_), line_));
    }
    return *value;
  }

private:
  bool refill() {
    buffer_ = readBytes(source_.file, 1 << 16, source_.path.string());
    at_ = 0;
    return !buffer_.empty();
  }

  const RasterSource& source_;
  std::string buffer_, word_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

struct AscHeader {
  std::map<std::string, double> values;

  /// It leaves the reader on the first sample.
  explicit AscHeader(WordReader& words) {
    static constexpr std::string_view keys[] = {
        "ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",
        "yllcenter", "cellsize", "dx",        "dy",        "nodata_value"};
    for (std::string key; std::ranges::count(keys, key = lowerCase(words.next())) > 0;) {
      words.next();
      values[key] = words.number();
    }
  }

  [[nodiscard]] double valueOr(const std::string& key, double otherwise) const {
    return values.contains(key) ? values.at(key) : otherwise;
  }

  [[nodiscard]] std::int64_t count(const RasterSource& source, const std::string& key) const {
    const double value = valueOr(key, NAN);
    if (!(value == std::floor(value) && std::abs(value) < 1e15)) {
      source.refuse(
          fmt::format("is no ASCII grid: it does not begin with a whole number for '{}'.", key));
    }
    return static_cast<std::int64_t>(value);
  }

  [[nodiscard]] Georeference place(const glm::ivec2& size) const {
    const double side = valueOr("cellsize", 0);
    const glm::dvec2 cell(valueOr("dx", side), valueOr("dy", side));
    const glm::dvec2 first(valueOr("xllcenter", valueOr("xllcorner", 0) + cell.x / 2),
                           valueOr("yllcenter", valueOr("yllcorner", 0) + cell.y / 2));
    return {Georeference::Unit::Unknown, cell, first + cell * glm::dvec2(size - 1) / 2.0};
  }
};

} // namespace

Raster readAsc(const RasterSource& source) {
  WordReader words(source);
  const AscHeader header(words);
  Raster raster;
  const std::int64_t columns = header.count(source, "ncols");
  raster.setSize(source, columns, header.count(source, "nrows"));
  const double voidMark = header.valueOr("nodata_value", NAN);
  for (int row = 0; row < raster.size.y; ++row) {
    source.progress.report(readingShare * row / raster.size.y);
    for (float& sample : std::span(raster.row(row), raster.size.x)) {
      if (words.word().empty()) {
        source.refuse(fmt::format("ends in row {} of {}. It is cut off, or its header is wrong.",
                                  row + 1, raster.size.y));
      }
      const double value = words.number();
      sample = value == voidMark ? NAN : heightOrVoid(value);
      words.next();
    }
  }
  if (parseNumber(words.word())) {
    source.refuse(fmt::format("holds more than the {}×{} numbers that its header says.",
                              raster.size.x, raster.size.y));
  }
  placeOnGround(raster, header.place(raster.size));
  return raster;
}

} // namespace curlscape::detail
