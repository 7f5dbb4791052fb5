#pragma once

#include "curlscape/render/atmosphere.h"
#include "curlscape/render/smoke_camera.h"

namespace curlscape {

/// Gives a lit puff its colour, under the sun, the sky and its own fire.
SmokeCamera::Shader smokeShader(const Scene& scene, const Daylight& daylight, const glm::vec3& eye);

/// How much of the light on level ground comes from the sun, and so is lost in a shadow.
float sunShareOf(const Scene& scene, const Daylight& daylight);

/// The light of a flame for each unit of its emission.
float flameBrightnessOf(const Scene& scene);

} // namespace curlscape
