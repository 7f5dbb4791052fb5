#pragma once

#include <functional>
#include <memory>

#include <glm/gtc/type_precision.hpp>

#include "curlscape/noise/progress.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/region.h"

namespace curlscape {
namespace detail {
struct ScatterLand;
}

/// The most objects of one entry that an export or a binding lists, by the room that there is.
inline constexpr double maxScatterPlaces = 50e6;

/// One tree, rock or other object on the land. Its model is 1 tall, and stands on its origin.
struct ScatteredObject {
  glm::dvec3 position{0}; ///< On the bare terrain.
  glm::vec3 up{0, 1, 0};  ///< The unit vector that its own y points along.
  float yaw = 0;          ///< Degrees clockwise from above, before it leans.
  float scale = 1;        ///< Its height, in world units.
  std::uint8_t variant = 0;
  Color color;

  /// Only for Scatterer::Use::Drawing: the colour of the ground, and the materials' relief on it.
  Color groundColor;
  float rise = 0;

  bool operator==(const ScatteredObject&) const = default;
};

/// Places the objects of a scene's `scatter`. They are a function of position, like the land: any
/// region, order or number of threads gives the same ones. It is immutable, and may be shared
/// between threads.
class Scatterer {
public:
  /// `terrain` is the scene's. Throws std::invalid_argument unless each spacing is positive.
  Scatterer(const Scene& scene, const HeightField& terrain);

  [[nodiscard]] const std::vector<Scatter>& entries() const { return entries_; }
  /// False if an entry is off, covers nothing, or lacks its material.
  [[nodiscard]] bool isPlaced(std::size_t entry) const { return plans_.at(entry).isPlaced; }

  /// Calls `visit`, on this thread, with one batch after another of an entry's objects in a box of
  /// x and z. The box has its low edges and not its high ones. It holds only a few tiles at a time.
  void forEachIn(std::size_t entry, const glm::dvec2& low, const glm::dvec2& high,
                 const std::function<void(std::span<const ScatteredObject>)>& visit,
                 const Progress& progress = {}) const;
  /// All of those at once.
  [[nodiscard]] std::vector<ScatteredObject> objectsIn(std::size_t entry,
                                                       const Region& region = {}) const;

  /// An entry's objects come in square tiles this wide, counted from the origin.
  [[nodiscard]] double tileWidth(std::size_t entry) const;
  enum class Use : std::uint8_t { Places, Drawing };
  [[nodiscard]] std::vector<ScatteredObject> tile(std::size_t entry, const glm::i64vec2& which,
                                                  Use use = Use::Places) const;

  /// About how many objects there are in a square of one spacing, where they cover all the land.
  static constexpr double density = 0.48;

private:
  struct Plan {
    bool isPlaced;
    std::optional<std::size_t> material;
    std::uint32_t seed;
    HeightField clumps;
  };

  std::vector<Scatter> entries_;
  std::vector<Plan> plans_;
  std::shared_ptr<const detail::ScatterLand> land_;
};

/// The scene's surface without the `trees` relief of each material that has objects of its own.
SurfaceSettings surfaceUnderScatter(const Scene& scene);

/// What the exports call an entry's variant, as in "conifer-2". No two entries share one.
std::string scatterModelName(std::span<const Scatter> entries, std::size_t entry, int variant);

} // namespace curlscape
