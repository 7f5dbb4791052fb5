#include "curlscape/io/point_reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/text.h"

namespace curlscape {
namespace {

constexpr double farthest = 1e9;
constexpr std::size_t mostTitleRows = 100;

using Cells = std::vector<std::string>;

/// The strongest separator outside quotes. Where it is not the comma, a comma is a decimal one.
char separatorOf(std::string_view line) {
  constexpr std::string_view strongestFirst = "|;\t, ";
  std::size_t best = strongestFirst.size() - 1;
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    quoted = quoted != (line[i] == '"');
    const bool isPadding = line[i] == '\t' && i > 0 && line[i - 1] == ',';
    best = quoted || isPadding ? best : std::min(best, strongestFirst.find(line[i]));
  }
  return strongestFirst[best];
}

Cells cellsOf(std::string_view line) {
  const char separator = separatorOf(line);
  line.remove_prefix(line.starts_with('|') ? 1 : 0);
  Cells cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter != separator || quoted) {
      cells.back() += letter;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  while (!cells.empty() && trim(cells.back()).empty()) {
    cells.pop_back();
  }
  return cells;
}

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
  for (; start < unfinished_.size(); ++line_) {
    const std::size_t end = std::min(unfinished_.find('\n', start), unfinished_.size());
    if (end - start > maxLineBytes) {
      throw errorHere("the line is longer than 64 KiB. Put each point on a line of its own.");
    }
    if (end == unfinished_.size() && !isLast) {
      break;
    }
    const std::string_view line = std::string_view(unfinished_).substr(start, end - start);
    if (!readPlainLine(line, points)) {
      readLine(trim(inPlainLetters(line)), points);
    }
    start = end + 1;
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

void PointReader::readLine(std::string_view line, std::vector<Point>& points) {
  const Cells cells = isSkipped(line) ? Cells() : cellsOf(line);
  if (cells.empty() || (!isInTable_ && takeHeader(cells))) {
    return;
  }
  try {
    points.push_back(pointOf(cells, line));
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
        (fitsTable && separatorOf(line) != ' ' && std::exchange(hasOwnHeader_, true))) {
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

bool PointReader::takeHeader(const Cells& cells) {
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
  if (cells.size() > width_ || cells.size() <= std::ranges::max(columns_)) {
    const bool hasCommas = cells.size() > width_ && separatorOf(line) == ',' &&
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
