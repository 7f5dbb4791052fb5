#pragma once

#include <string_view>

#include "curlscape/noise/noise.h"

namespace curlscape::viewer {

/// The number in a box, with a decimal point or comma. Throws InputError, naming `label`, if it is
/// not one within the limit, or could be read in two ways.
double readTypedNumber(std::string_view typed, std::string_view label, Interval limit, bool whole);

/// To a whole number of `10^power`, so that dragged values read well in boxes and files.
double roundedTo(double value, double power);

} // namespace curlscape::viewer
