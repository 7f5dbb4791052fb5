#include "curlscape/terrain/splines.h"

#include <algorithm>
#include <limits>

#include <glm/geometric.hpp>

namespace curlscape {
namespace {

constexpr int piecesPerSpan = 12;
constexpr double shortestSpan = 1e-6;
constexpr double shortestCurvePiece = 1e-3;
constexpr double steepestCurveEnd = 4;

/// The way that the line runs at each point: halfway between the two chords that meet there.
Polyline directionsAlong(const Polyline& points) {
  const std::size_t spans = points.size() - 1;
  const bool isLoop = spans > 2 && points.front() == points.back();
  const auto chord = [&](std::size_t i) { return glm::normalize(points[i + 1] - points[i]); };
  Polyline directions;
  for (std::size_t i = 0; i <= spans; ++i) {
    const std::size_t before = i > 0 ? i - 1 : isLoop ? spans - 1 : 0;
    const std::size_t after = i < spans ? i : isLoop ? 0 : spans - 1;
    directions.push_back((chord(before) + chord(after)) / 2.0);
  }
  return directions;
}

double slopeAtKnot(const Polyline& knots, std::size_t i) {
  const glm::dvec2 before =
      knots[std::max<std::size_t>(i, 1)] - knots[std::max<std::size_t>(i, 1) - 1];
  if (i == 0 || i + 1 == knots.size()) {
    return std::clamp(before.y / before.x, -steepestCurveEnd, steepestCurveEnd);
  }
  const glm::dvec2 after = knots[i + 1] - knots[i];
  if (before.y * after.y <= 0) {
    return 0;
  }
  const double first = 2 * after.x + before.x;
  const double second = after.x + 2 * before.x;
  return (first + second) / (first * before.x / before.y + second * after.x / after.y);
}

} // namespace

Polyline smoothPath(const Polyline& points) {
  Polyline knots;
  for (const glm::dvec2& point : points) {
    if (knots.empty() || glm::distance(knots.back(), point) > shortestSpan) {
      knots.push_back(point);
    }
  }
  if (knots.size() < 3) {
    return knots.size() == 2 ? knots : Polyline();
  }
  const Polyline directions = directionsAlong(knots);
  Polyline line = {knots.front()};
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    // A cubic Bézier curve. Handles in proportion to the span cannot make a loop.
    const double handle = glm::distance(knots[i], knots[i + 1]) * 0.4;
    const glm::dvec2 leave = knots[i] + directions[i] * handle;
    const glm::dvec2 arrive = knots[i + 1] - directions[i + 1] * handle;
    for (int piece = 1; piece <= piecesPerSpan; ++piece) {
      const double t = static_cast<double>(piece) / piecesPerSpan;
      const double s = 1 - t;
      line.push_back(s * s * s * knots[i] + 3 * s * t * (s * leave + t * arrive) +
                     t * t * t * knots[i + 1]);
    }
  }
  return line;
}

Curve::Curve(Polyline points) {
  std::ranges::stable_sort(points, {}, [](const glm::dvec2& point) { return point.x; });
  constexpr double farLeft = std::numeric_limits<float>::lowest();
  if (points.size() < 2) {
    pieces_ = {{farLeft, 0, {points.empty() ? 0 : points[0].y, points.empty() ? 1.0 : 0.0, 0, 0}}};
    return;
  }
  // Two points at one x make a steep step, as a jump would have no gradient.
  for (std::size_t i = 1; i < points.size(); ++i) {
    points[i].x = std::max(points[i].x, points[i - 1].x + shortestCurvePiece);
  }
  pieces_.push_back({farLeft, points[0].x, {points[0].y, slopeAtKnot(points, 0), 0, 0}});
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double leaving = slopeAtKnot(points, i);
    Piece piece = {points[i].x, points[i].x, {points[i].y, leaving, 0, 0}};
    if (i + 1 < points.size()) {
      const glm::dvec2 span = points[i + 1] - points[i];
      const double arriving = slopeAtKnot(points, i + 1);
      piece.lowestFirst[2] = (3 * span.y / span.x - 2 * leaving - arriving) / span.x;
      piece.lowestFirst[3] = (leaving + arriving - 2 * span.y / span.x) / (span.x * span.x);
    }
    pieces_.push_back(piece);
  }
}

double Curve::operator()(double x) const {
  const Piece* piece = pieces_.data();
  for (const Piece& next : pieces_) {
    piece = x >= next.start ? &next : piece;
  }
  const double t = x - piece->origin;
  const auto& [a, b, c, d] = piece->lowestFirst;
  return a + t * (b + t * (c + t * d));
}

} // namespace curlscape
