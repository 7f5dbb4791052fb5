#include "curlscape/cli/point_table.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape::cli {
namespace {

constexpr double farthest = 1e9;

using Cells = std::vector<std::string>;

/// The strongest separator outside quotes. Where it is not the comma, a comma is a decimal one.
char separatorOf(std::string_view line) {
  constexpr std::string_view strongestFirst = ";\t, ";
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

class PointReader {
public:
  explicit PointReader(std::string_view axes)
      : axes_(axes), columns_(axes.size()), width_(axes.size()) {
    std::iota(columns_.begin(), columns_.end(), 0);
  }

  void read(std::string_view line) {
    // A comment needs its space, or a row that starts with a spreadsheet's #N/A would vanish.
    if (line == "#" || line.starts_with("# ") || line.starts_with("sep=")) {
      return;
    }
    const Cells cells = cellsOf(line);
    if (cells.empty()) {
      return;
    }
    if (std::exchange(isFirst_, false) && std::ranges::none_of(cells, [](const std::string& cell) {
          return numberIn(cell).has_value();
        })) {
      readHeader(cells);
    } else {
      points.push_back(pointOf(cells, line));
    }
  }

  std::vector<glm::dvec3> points;

private:
  void readHeader(const Cells& cells) {
    std::vector<std::size_t> named;
    for (const char axis : axes_) {
      const auto found = std::ranges::find_if(cells, [&](const std::string& cell) {
        return lowerCase(trim(cell)) == std::string(1, axis);
      });
      if (found == cells.end()) {
        return;
      }
      named.push_back(found - cells.begin());
    }
    columns_ = named;
    width_ = cells.size();
  }

  [[nodiscard]] glm::dvec3 pointOf(const Cells& cells, std::string_view line) const {
    if (cells.size() > width_ || cells.size() <= std::ranges::max(columns_)) {
      const bool hasCommas = cells.size() > width_ && separatorOf(line) == ',';
      throw InputError(fmt::format(
          "expected {} values ({}), found {} in {}.{}", width_, fmt::join(axes_, ","), cells.size(),
          inQuotes(line), hasCommas ? " Decimal commas need semicolons between the numbers." : ""));
    }
    glm::dvec3 point(0);
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      const auto number = numberIn(cells[columns_[i]]);
      if (!number || !(std::abs(*number) <= farthest)) {
        throw InputError(fmt::format("{} must be a number from -1e9 to 1e9, not {}.", axes_[i],
                                     inQuotes(cells[columns_[i]])));
      }
      point[axes_[i] - 'x'] = *number;
    }
    return point;
  }

  std::string_view axes_;
  std::vector<std::size_t> columns_;
  std::size_t width_;
  bool isFirst_ = true;
};

} // namespace

std::vector<glm::dvec3> parsePoints(std::string_view bytes, std::string_view axes) {
  const std::string text = decodeText(bytes, "stdin");
  PointReader reader(axes);
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    try {
      reader.read(trim(line));
    } catch (const InputError& error) {
      throw InputError(fmt::format("stdin, line {}: {}", number, error.what()));
    }
  }
  return std::move(reader.points);
}

} // namespace curlscape::cli
