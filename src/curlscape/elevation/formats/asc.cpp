// Esri's ASCII grid: a header of keys and numbers, then rows from the north.

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

/// A decimal comma has a digit on each side, and is the only mark in its number.
bool hasSeparatingComma(std::string_view text) {
  const auto isDigit = [&](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  for (std::size_t at = 0; (at = text.find(',', at)) < text.size() - 1; ++at) {
    const std::size_t before = text.find_last_not_of("0123456789", at - 1);
    const std::size_t after = text.find_first_not_of("0123456789", at + 1);
    const auto isMark = [&](std::size_t place) {
      return place < text.size() && (text[place] == ',' || text[place] == '.');
    };
    if (!isDigit(at - 1) || !isDigit(at + 1) || isMark(before) || isMark(after)) {
      return true;
    }
  }
  return false;
}

/// The words of a file of any length.
class WordReader {
public:
  explicit WordReader(const RasterSource& source) : source_(source) {
    refill();
    at_ = buffer_.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    commasSeparate_ = hasSeparatingComma(buffer_);
  }

  /// Empty at the end.
  const std::string& next() {
    constexpr std::size_t longestWord = 400;
    word_.clear();
    for (; (at_ < buffer_.size() || refill()) && word_.size() < longestWord; ++at_) {
      const char letter = buffer_[at_];
      if (letter != ' ' && letter != '\t' && letter != '\r' && letter != '\n' && letter != ';' &&
          !(letter == ',' && commasSeparate_)) {
        word_ += letter;
      } else if (!word_.empty()) {
        break;
      }
      line_ += letter == '\n' ? 1 : 0;
    }
    return word_;
  }

  [[nodiscard]] const std::string& word() const { return word_; }

  /// Some programs write the locale's decimal comma.
  [[nodiscard]] std::optional<double> value() const {
    if (word_.find(',') == std::string::npos) {
      return parseNumber(word_);
    }
    std::string plain = word_;
    std::ranges::replace(plain, ',', '.');
    return parseNumber(plain);
  }

  [[nodiscard]] double number() const {
    const std::optional<double> found = value();
    if (!found) {
      source_.refuse(fmt::format("has {} on line {}, where a number should be.",
                                 word_.empty() ? "nothing" : inQuotes(word_), line_));
    }
    return *found;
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
  bool commasSeparate_ = false;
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

  /// Nothing if it gives no cell size.
  [[nodiscard]] std::optional<Georeference> place(int rows) const {
    const double side = valueOr("cellsize", 0);
    const glm::dvec2 cell(valueOr("dx", side), valueOr("dy", side));
    if (!(cell.x > 0 && cell.y > 0)) {
      return std::nullopt;
    }
    const double south = valueOr("yllcenter", valueOr("yllcorner", 0) + cell.y / 2);
    return Georeference{
        {valueOr("xllcenter", valueOr("xllcorner", 0) + cell.x / 2), south + cell.y * (rows - 1)},
        {cell.x, 0},
        {0, -cell.y}};
  }
};

} // namespace

Raster readAsc(const RasterSource& source) {
  WordReader words(source);
  const AscHeader header(words);
  Raster raster;
  const std::int64_t columns = header.count(source, "ncols");
  raster.setSize(source, columns, header.count(source, "nrows"));
  raster.place = header.place(raster.size.y);
  if (source.wantsHeaderOnly) {
    return raster;
  }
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
  if (words.value()) {
    source.refuse(fmt::format("holds more than the {}×{} numbers that its header says.",
                              raster.size.x, raster.size.y));
  }
  return raster;
}

} // namespace curlscape::detail
