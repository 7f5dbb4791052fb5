#pragma once

namespace curlscape {

/// The levels that take the start, the middle and the end of a ramp. A mountain stretches only the
/// upper half, so the lowlands keep their colours.
struct ColorSpan {
  float low = 0;
  float middle = 0.5F;
  float high = 1;

  bool operator==(const ColorSpan&) const = default;
};

} // namespace curlscape
