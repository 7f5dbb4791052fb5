#pragma once

#include <array>
#include <optional>
#include <vector>

#include "curlscape/io/encoding.h"

namespace curlscape {

inline constexpr std::size_t maxLineBytes = 65536;

/// Reads points as people and spreadsheets write them: commas, semicolons, tabs, bars or spaces,
/// quotes, empty rows, titles, and a header, which may name the columns and then sets the
/// separator. It holds one row at a time, so the input may be endless.
class PointReader {
public:
  using Point = std::array<double, 3>;

  /// `axes` is "xyz" or "xz". `source` names the input in messages.
  PointReader(std::string_view axes, std::string_view source);

  /// Takes the next piece of the input, and returns the points on the lines that it ends. Throws
  /// InputError, naming the line, for anything that is not a point.
  std::vector<Point> read(std::string_view bytes, bool isLast);

private:
  using Cells = std::vector<std::string>;

  /// The quick way for a line that has just the numbers. False for any other.
  bool readPlainLine(std::string_view line, std::vector<Point>& points) const;
  void readLine(std::string_view row, std::vector<Point>& points);
  bool takeHeader(std::string_view row);
  bool takeColumns(const Cells& cells);
  /// By the header's separator, or if that gives no point, by the row's own.
  [[nodiscard]] Point pointUnderHeader(std::string_view row) const;
  [[nodiscard]] Point pointOf(const Cells& cells, std::string_view line) const;
  [[nodiscard]] InputError errorHere(std::string_view cause) const;

  std::string axes_, source_;
  TextDecoder decoder_;
  std::string unfinished_;
  std::size_t line_ = 1;
  std::vector<std::size_t> columns_;
  std::size_t width_;
  bool hasHeader_ = false; ///< One that names the axes.
  char separator_ = ',';   ///< That header's.
  bool hasBorder_ = false; ///< It begins with a bar, as in Markdown.
  bool hasOwnHeader_ = false;
  bool isInTable_ = false;
  std::size_t titleRows_ = 0;
  /// Why the first row above the table is not a point, and the first such row that has a number.
  /// A header below shows that they were titles.
  std::optional<InputError> firstTitle_, firstWarning_;
};

} // namespace curlscape
