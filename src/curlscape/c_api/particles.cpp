#include <optional>

#include "curlscape/c_api/scene_handle.h"
#include "curlscape/flow/surface_flow.h"
#include "curlscape/flow/volume_flow.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/views.h"
#include "curlscape/scene/wind.h"
#include "curlscape/sphere/sphere_flow.h"

using namespace curlscape;
using namespace curlscape::c_api;

/// The surface's particles if the scene's view shows them, or else the 3D flow's.
struct CurlscapeParticles {
public:
  explicit CurlscapeParticles(const SceneState& state) {
    const Scene scene = withoutWindOverSphere(state.scene);
    if (viewOf(scene).hasMesh && scene.surfaceFlow.enabled) {
      surface_.emplace(state.terrain()->field, scene.surfaceFlow);
    } else if (viewOf(scene).hasPlanet && scene.surfaceFlow.enabled && !isGasGiant(scene)) {
      sphere_.emplace(state.sphere(), scene.surfaceFlow);
    } else if (showsVolumeFlow(scene)) {
      const bool needsFocus = scene.flow.terrain && scene.flow.emitter == Emitter::Ground;
      volume_.emplace(scene.flow,
                      FlowGround{state.flowAtStart().land(),
                                 needsFocus ? windFocusOf(scene, *state.terrain()) : Region()});
      volume_->settleIntoLoop();
    } else {
      throw InputError("this scene shows no particles. Set view to surface and "
                       "surface_flow.enabled to true, or set view to flow.");
    }
  }

  void advance(double seconds) {
    const std::lock_guard lock(mutex_);
    const long steps = stepsIn(seconds_ + seconds) - stepsIn(seconds_);
    seconds_ += seconds;
    for (long done = 0; surface_ && done < steps; ++done) {
      surface_->step();
    }
    for (long done = 0; sphere_ && done < steps; ++done) {
      sphere_->step();
    }
    if (volume_ && steps > 0) {
      volume_->advance(steps);
    }
  }

  template <typename Reader> void read(bool needsVelocities, const Reader& reader) const {
    const std::lock_guard lock(mutex_);
    if (surface_) {
      reader(surface_->particles());
    } else if (sphere_) {
      reader(sphere_->particles());
    } else if (volume_ && needsVelocities) {
      reader(volume_->withPresentVelocities());
    } else if (volume_) {
      reader(volume_->particles());
    }
  }

private:
  mutable std::mutex mutex_;
  std::optional<SurfaceFlow> surface_;
  std::optional<SphereFlow> sphere_;
  std::optional<VolumeFlow> volume_;
  double seconds_ = 0;
};

CurlscapeStatus curlscapeCreateParticles(const CurlscapeScene* scene,
                                         CurlscapeParticles** particles) {
  return guarded([&] {
    *notNull(particles, "the place for the particles") = nullptr;
    *particles = new CurlscapeParticles(*stateOf(scene));
  });
}

void curlscapeReleaseParticles(CurlscapeParticles* particles) { delete particles; }

CurlscapeStatus curlscapeParticleCount(const CurlscapeParticles* particles, size_t* count) {
  return guarded([&] {
    notNull(particles, "particles")->read(false, [&](const Particles& all) {
      *notNull(count, "count") = all.size();
    });
  });
}

CurlscapeStatus curlscapeAdvanceParticles(CurlscapeParticles* particles, double seconds) {
  return guarded([&] {
    notNull(particles, "particles")->advance(within(seconds, {0, 3600}, "the time"));
  });
}

CurlscapeStatus curlscapeReadParticles(const CurlscapeParticles* particles, float* positions,
                                       float* velocities, float* ages, size_t capacity) {
  return guarded([&] {
    notNull(particles, "particles")->read(velocities != nullptr, [&](const Particles& all) {
      requireRoom(capacity, all.size(), "particles");
      for (std::size_t slot = 0; slot < all.size(); ++slot) {
        putElement(all.position(slot), positions, slot);
        putElement(all.velocity(slot), velocities, slot);
        putElement(all.age[slot], ages, slot);
      }
    });
  });
}
