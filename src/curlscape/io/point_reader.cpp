#include "curlscape/io/point_reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/table_rows.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

constexpr double farthest = 1e9;
constexpr std::size_t mostTitleRows = 100;

std::optional<double> numberIn(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return parseNumber(cell);
}

/// True for "0.1" and "0.1m" alike.
bool startsAsNumber(const std::string& cell) {
  const std::size_t first = cell.find_first_not_of(" \t+-.(");
  return numberIn(cell) || (first != std::string::npos && cell[first] >= '0' && cell[first] <= '9');
}

/// True for "x", and unless it must be `exact`, for "X (m)" and "pos.x".
bool namesAxis(std::string_view cell, char axis, bool exact) {
  std::string words = lowerCase(trim(cell));
  std::ranges::replace_if(
      words, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
  std::string axes;
  for (const std::string_view word : split(words, ' ')) {
    axes += word == "x" || word == "y" || word == "z" ? word : "";
  }
  return axes == std::string(1, axis) && (!exact || words.size() == 1);
}

bool isSkipped(std::string_view line) {
  const bool isTableRule =
      line.starts_with('|') && line.find_first_not_of("|-: ") == std::string_view::npos;
  // A comment needs its space, or a row that starts with a spreadsheet's #N/A would vanish.
  return line == "#" || line.starts_with("# ") || line.starts_with("sep=") || isTableRule ||
         isMarkdownFence(line);
}

} // namespace

PointReader::PointReader(std::string_view axes, std::string_view source)
    : axes_(axes), source_(source), decoder_(source), columns_(axes.size()), width_(axes.size()) {
  if (axes != "xyz" && axes != "xz") {
    throw std::invalid_argument("curlscape::PointReader reads the axes xyz or xz");
  }
  std::iota(columns_.begin(), columns_.end(), 0);
}

std::vector<PointReader::Point> PointReader::read(std::string_view bytes, bool isLast) {
  decoder_.decode(bytes, isLast, unfinished_);
  std::vector<Point> points;
  std::size_t start = 0;
  while (start < unfinished_.size()) {
    const std::string_view rest = std::string_view(unfinished_).substr(start, maxLineBytes + 1);
    const std::size_t length = detail::endOfRow(rest, isLast || rest.size() > maxLineBytes);
    if (length > maxLineBytes) {
      throw errorHere("the line is longer than 64 KiB. Put each point on a line of its own.");
    }
    if (length == rest.size() && !isLast) {
      break;
    }
    if (const std::string_view row = rest.substr(0, length); !readPlainLine(row, points)) {
      readLine(inPlainLetters(row), points);
      line_ += std::ranges::count(row, '\n');
    }
    ++line_;
    start += length + 1;
  }
  unfinished_.erase(0, start);
  if (isLast && !isInTable_ && firstTitle_) {
    throw firstWarning_.value_or(*firstTitle_);
  }
  return points;
}

bool PointReader::readPlainLine(std::string_view line, std::vector<Point>& points) const {
  std::array<double, 3> numbers{};
  if (!isInTable_ || width_ != axes_.size()) {
    return false;
  }
  const char separator = line.find(',') != std::string_view::npos ? ',' : ' ';
  for (std::size_t column = 0; column < width_; ++column) {
    const std::size_t end = column + 1 < width_ ? line.find(separator) : line.size();
    const std::optional<double> number =
        end != std::string_view::npos ? parsePlainNumber(line.substr(0, end)) : std::nullopt;
    if (!number || !(std::abs(*number) <= farthest)) {
      return false;
    }
    numbers[column] = *number;
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  Point& point = points.emplace_back();
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    point[axes_[i] - 'x'] = numbers[columns_[i]];
  }
  return true;
}

void PointReader::readLine(std::string_view row, std::vector<Point>& points) {
  const std::string_view line = trim(row);
  const Cells cells = isSkipped(line) ? Cells() : detail::guessCells(line);
  if (cells.empty() || (!isInTable_ && takeHeader(row))) {
    return;
  }
  try {
    points.push_back(hasHeader_ ? pointUnderHeader(row) : pointOf(cells, line));
  } catch (const InputError& error) {
    if (isInTable_ || hasHeader_) {
      throw;
    }
    firstTitle_ = firstTitle_.value_or(error);
    if (++titleRows_ > mostTitleRows) {
      throw firstWarning_.value_or(firstTitle_.value_or(error));
    }
    // One row of words may be a header with names of its own. A second is a broken point.
    const bool fitsTable = cells.size() == width_;
    if (std::ranges::any_of(cells, startsAsNumber) ||
        (fitsTable && detail::guessSeparator(line) != ' ' && std::exchange(hasOwnHeader_, true))) {
      firstWarning_ = firstWarning_.value_or(error);
    } else if (fitsTable && !firstWarning_) {
      firstTitle_.reset();
    }
    return;
  }
  if (!std::exchange(isInTable_, true) && firstWarning_) {
    throw InputError(fmt::format("{} If that line is a title, put the header {} under it.",
                                 firstWarning_->what(), fmt::join(axes_, ",")));
  }
}

bool PointReader::takeHeader(std::string_view row) {
  const bool hasBorder = trim(row).starts_with('|');
  const std::string_view inside = hasBorder ? trim(row).substr(1) : row;
  // A space alone may be the guess, but is never tried: a title could name the axes.
  const std::string separators = detail::guessSeparator(trim(row)) + std::string("|;\t,");
  const auto found = std::ranges::find_if(
      separators, [&](char each) { return takeColumns(detail::cellsOf(inside, each)); });
  if (found == separators.end()) {
    return false;
  }
  separator_ = *found;
  hasBorder_ = hasBorder;
  return true;
}

PointReader::Point PointReader::pointUnderHeader(std::string_view row) const {
  const std::string_view line = trim(row);
  try {
    return pointOf(
        detail::cellsOf(hasBorder_ && line.starts_with('|') ? line.substr(1) : row, separator_),
        row);
  } catch (const InputError& error) {
    try {
      return pointOf(detail::guessCells(line), line);
    } catch (const InputError&) {
      throw error;
    }
  }
}

bool PointReader::takeColumns(const Cells& cells) {
  std::vector<std::size_t> named;
  for (const char axis : axes_) {
    const auto find = [&](bool exact) {
      return std::ranges::find_if(
          cells, [&](const std::string& cell) { return namesAxis(cell, axis, exact); });
    };
    const auto found = find(true) != cells.end() ? find(true) : find(false);
    if (found == cells.end()) {
      return false;
    }
    named.push_back(found - cells.begin());
  }
  columns_ = named;
  width_ = cells.size();
  // What looked like one may be a title, such as "Points in x and z", with the header below it.
  hasHeader_ = true;
  firstTitle_.reset();
  firstWarning_.reset();
  return true;
}

PointReader::Point PointReader::pointOf(const Cells& cells, std::string_view line) const {
  const char separator = hasHeader_ ? separator_ : detail::guessSeparator(line);
  const auto lastColumn =
      separator == ' ' ? 0 : static_cast<std::size_t>(std::ranges::count(line, separator));
  for (std::size_t i = 0; cells.size() <= width_ && i < axes_.size(); ++i) {
    const std::size_t column = columns_[i];
    if (column < cells.size() ? trim(cells[column]).empty() : column <= lastColumn) {
      throw errorHere(fmt::format("the cell for {} is empty in {}.", axes_[i], inQuotes(line)));
    }
  }
  if (cells.size() > width_ || cells.size() <= std::ranges::max(columns_)) {
    const bool hasCommas = cells.size() > width_ && detail::guessSeparator(line) == ',' &&
                           line.find('.') == std::string_view::npos;
    throw errorHere(fmt::format(
        "expected {} values ({}), found {} in {}.{}", width_, fmt::join(axes_, ","), cells.size(),
        inQuotes(line), hasCommas ? " Decimal commas need semicolons between the numbers." : ""));
  }
  Point point{};
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    const auto number = numberIn(cells[columns_[i]]);
    if (!number || !(std::abs(*number) <= farthest)) {
      throw errorHere(fmt::format("{} must be a number from -1e9 to 1e9, not {}.", axes_[i],
                                  inQuotes(cells[columns_[i]])));
    }
    point[axes_[i] - 'x'] = *number;
  }
  return point;
}

InputError PointReader::errorHere(std::string_view cause) const {
  return InputError(fmt::format("{}, line {}: {}", source_, line_, cause));
}

} // namespace curlscape
