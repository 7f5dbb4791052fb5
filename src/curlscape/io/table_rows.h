#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Splits the text of a table into rows and cells.
namespace curlscape::detail {

using Cells = std::vector<std::string>;

inline constexpr std::string_view separatorsByStrength = "|;\t, ";

/// Where the first row ends: at a line feed outside quoted cells, or else at the end of the text.
/// Unless the text `isComplete`, a quote that has yet to close runs to that end.
std::size_t endOfRow(std::string_view text, bool isComplete);

/// As in RFC 4180, a quote counts only round a whole cell. Empty cells at the end are left out.
Cells cellsOf(std::string_view row, char separator);

/// The strongest separator outside quotes. Where it is not the comma, a comma is a decimal one.
char guessSeparator(std::string_view row);
/// By that separator, with quotes anywhere in a cell.
Cells guessCells(std::string_view row);

} // namespace curlscape::detail
