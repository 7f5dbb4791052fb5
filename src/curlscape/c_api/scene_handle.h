#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "curlscape/c_api/boundary.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/scatter/scatterer.h"
#include "curlscape/scene/terrain.h"
#include "curlscape/sphere/weather.h"
#include "curlscape/terrain/material_painter.h"

namespace curlscape::c_api {

/// A scene between two changes, with what has been made of it so far. Any thread may use it.
class SceneState {
public:
  SceneState(Scene settings, Warnings aboutInput, std::shared_ptr<TerrainBuilder> terrains);

  /// Each is made when it is first asked for.
  [[nodiscard]] const Noise& noise() const;
  [[nodiscard]] const SharedTerrain& terrain() const;
  [[nodiscard]] const MaterialPainter& painter() const;
  [[nodiscard]] const Scatterer& scatterer() const;
  [[nodiscard]] const VelocityField& flowAtStart() const;
  /// These throw InputError unless the scene has that shape, or weather.
  [[nodiscard]] const HeightField& square() const;
  [[nodiscard]] const SphereField& sphere() const;
  [[nodiscard]] const Weather& weather() const;

  const Scene scene;
  const Warnings inputWarnings; ///< About the file, and the values that were set.

private:
  /// Unlike std::call_once, it can try again after an exception on every system.
  template <typename Value> class Lazy {
  public:
    template <typename Make> const Value& get(const Make& make) {
      const std::lock_guard lock(mutex_);
      if (!value_) {
        value_ = std::make_unique<Value>(make());
      }
      return *value_;
    }

  private:
    std::mutex mutex_;
    std::unique_ptr<Value> value_;
  };

  std::shared_ptr<TerrainBuilder> terrains_;
  mutable Lazy<Noise> noise_;
  mutable Lazy<SharedTerrain> terrain_;
  mutable Lazy<MaterialPainter> painter_;
  mutable Lazy<Scatterer> scatterer_;
  mutable Lazy<VelocityField> flow_;
  mutable Lazy<Weather> weather_;
};

using SharedState = std::shared_ptr<const SceneState>;

/// Throws InputError if the handle is null.
SharedState stateOf(const CurlscapeScene* scene);

} // namespace curlscape::c_api

/// A change replaces the state, so calls that are under way keep the one that they began with.
struct CurlscapeScene {
public:
  CurlscapeScene(curlscape::Scene scene, curlscape::Warnings warnings);

  [[nodiscard]] curlscape::c_api::SharedState state() const;
  /// If `edit` throws, nothing has changed.
  void change(const std::function<void(curlscape::Scene&, curlscape::Warnings&)>& edit);

private:
  std::shared_ptr<curlscape::TerrainBuilder> terrains_;
  mutable std::mutex mutex_;
  curlscape::c_api::SharedState state_;
};
