#pragma once

#include <array>
#include <vector>

#include "curlscape/terrain/layer.h"

namespace curlscape {

/// A smooth line through the points, as short straight pieces. It is a loop if the last point is
/// the first, and empty if fewer than two points differ.
Polyline smoothPath(const Polyline& points);

/// A function through (x, y) points that never overshoots them (Fritsch and Butland, "A method for
/// constructing local monotone piecewise cubic interpolants", 1984). It runs on straight at each
/// end.
class Curve {
public:
  /// From `start` on, the curve is this polynomial of x - `origin`.
  struct Piece {
    double start, origin;
    std::array<double, 4> lowestFirst;
  };

  /// The points may come in any order. With none, the curve changes nothing.
  explicit Curve(Polyline points = {});

  [[nodiscard]] double operator()(double x) const;
  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

private:
  std::vector<Piece> pieces_;
};

} // namespace curlscape
