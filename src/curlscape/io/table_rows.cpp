#include "curlscape/io/table_rows.h"

#include <algorithm>

#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view anyCellEnd = "|;\t,\n";

/// The next quote after `open` that is not doubled.
std::size_t nextLoneQuote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != nowhere && text.substr(at).starts_with("\"\"")) {
    at = text.find('"', at + 2);
  }
  return at;
}

/// Whether only spaces lie between a quote and one of `ends`, or the end of the text.
bool endsCell(std::string_view text, std::size_t quote, std::string_view ends) {
  const std::size_t next = ends == " " ? quote + 1 : text.find_first_not_of(' ', quote + 1);
  return next >= text.size() || ends.find(text[next]) != nowhere;
}

Cells withoutEmptyEnd(Cells cells) {
  while (!cells.empty() && trim(cells.back()).empty()) {
    cells.pop_back();
  }
  return cells;
}

} // namespace

std::size_t endOfRow(std::string_view text, bool isComplete) {
  const std::size_t lineEnd = std::min(text.find('\n'), text.size());
  if (text.starts_with("# ") || text.substr(0, lineEnd).find('"') == nowhere) {
    return lineEnd;
  }
  bool startsCell = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n') {
      return at;
    }
    if (text[at] == '"' && startsCell) {
      const std::size_t close = nextLoneQuote(text, at);
      if (close == nowhere && !isComplete) {
        break;
      }
      at = close != nowhere && endsCell(text, close, anyCellEnd) ? close : at;
    }
    startsCell = text[at] == ' ' ? startsCell : anyCellEnd.find(text[at]) != nowhere;
  }
  return text.size();
}

Cells cellsOf(std::string_view row, char separator) {
  Cells cells(1);
  for (std::size_t at = 0; at < row.size(); ++at) {
    const std::size_t close =
        row[at] == '"' && trim(cells.back()).empty() ? nextLoneQuote(row, at) : nowhere;
    if (close != nowhere && endsCell(row, close, {&separator, 1})) {
      cells.back() = row.substr(at + 1, close - at - 1);
      at = close;
    } else if (row[at] != separator) {
      cells.back() += row[at];
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  return withoutEmptyEnd(std::move(cells));
}

char guessSeparator(std::string_view row) {
  std::size_t best = separatorsByStrength.size() - 1;
  bool quoted = false;
  for (std::size_t i = 0; i < row.size(); ++i) {
    quoted = quoted != (row[i] == '"');
    const bool isPadding = row[i] == '\t' && i > 0 && row[i - 1] == ',';
    best = quoted || isPadding ? best : std::min(best, separatorsByStrength.find(row[i]));
  }
  return separatorsByStrength[best];
}

Cells guessCells(std::string_view row) {
  const char separator = guessSeparator(row);
  row.remove_prefix(row.starts_with('|') ? 1 : 0);
  Cells cells(1);
  bool quoted = false;
  for (const char letter : row) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter != separator || quoted) {
      cells.back() += letter;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  return withoutEmptyEnd(std::move(cells));
}

} // namespace curlscape::detail
