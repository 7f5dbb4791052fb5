#pragma once

#include <string_view>

#include "curlscape/noise/noise.h"

namespace curlscape::viewer {

/// The number in a box, with a decimal point or comma. Throws InputError, naming `label`, if it is
/// not one within the limit, or could be read in two ways.
double readTypedNumber(std::string_view typed, std::string_view label, Interval limit, bool whole);

/// The same, but it may end in a unit of length, as "120 m" does.
double readTypedLength(std::string_view typed, std::string_view label, Interval limit,
                       double metresPerUnit);

/// To a whole number of `10^power`, so that dragged values read well in boxes and files.
double roundedTo(double value, double power);

} // namespace curlscape::viewer
