#include "curlscape/export/shader/shader.h"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glm/geometric.hpp>
#include <numbers>

#include "curlscape/export/shader/noise_code.h"
#include "curlscape/flow/velocity_field.h"

namespace curlscape {

namespace {

/// Only letters that can neither end a comment nor carry it on, in any of the languages.
std::string titleForComment(const std::string& title) {
  constexpr std::size_t longest = 60;
  std::string safe = title.substr(0, longest);
  for (char& letter : safe) {
    const bool isPlain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                         (letter >= '0' && letter <= '9') ||
                         std::string_view(" ,.()-").find(letter) != std::string_view::npos;
    letter = isPlain ? letter : '_';
  }
  return safe.empty() ? "Untitled" : safe;
}

/// The potential of the wind and the plume in the middle of the obstacles: see potential.cpp.
glm::dvec3 steadyPotentialAmidObstacles(const FlowSettings& flow) {
  constexpr double plumeFloor = 0.1;
  glm::dvec3 middle(0);
  for (const Obstacle& obstacle : flow.obstacles) {
    middle += obstacle.center / static_cast<double>(flow.obstacles.size());
  }
  return (glm::cross(flow.wind, middle) +
          flow.rise / std::max(1 + middle.y, plumeFloor) * glm::dvec3(middle.z, 0, -middle.x)) /
         2.0;
}

std::string flowCode(const FlowSettings& flow, ShaderLanguage language, NoiseCoder& coder) {
  FlowSettings inOpenAir = flow;
  inOpenAir.terrain = false;
  const VelocityField field(inOpenAir);
  const std::array components = {field.component(0), field.component(1), field.component(2)};
  const bool isCurl = flow.field == FlowField::Curl;
  const double morphSpeed = flow.morphSpeed * flow.timeScale;
  std::vector<std::string> obstacles(flow.obstacles.size());
  std::ranges::transform(flow.obstacles, obstacles.begin(), [](const Obstacle& each) {
    return shaderVector(each.center, each.radius);
  });
  return shaderPiece(
      "flow",
      {{"CURL", isCurl},
       {"GRADIENT", flow.field == FlowField::Gradient},
       {"NORMALIZE", flow.normalize},
       {"DIRECT", flow.normalize || flow.field == FlowField::Gradient},
       {"OBSTACLES", !obstacles.empty()},
       {"LOOP", flow.loop > 0 && morphSpeed != 0},
       {"RISE", flow.rise != 0},
       {"SPREAD", flow.spread},
       {"WIND", flow.wind != glm::dvec3(0)}},
      {{"noise", coder.define("cs_stir", std::span(components).first(isCurl ? 3 : 1))},
       {"amplitude", shaderNumber(flow.strength / (flow.damping ? flow.noise.frequency : 1))},
       {"strength", shaderNumber(flow.strength)},
       {"morphSpeed", shaderNumber(morphSpeed)},
       {"loop", shaderNumber(flow.loop)},
       {"radius", shaderNumber(morphSpeed * flow.loop / (2 * std::numbers::pi))},
       {"rise", shaderNumber(flow.rise)},
       {"wind", shaderVector(flow.wind)},
       {"obstacles", shaderTable(language, "vec4", "cs_obstacles", obstacles)},
       {"obstacleCount", std::to_string(obstacles.size())},
       {"reach", shaderNumber(flow.obstacleReach)},
       {"gauge", shaderVector(steadyPotentialAmidObstacles(flow))}});
}

} // namespace

void requireShaderCanExpress(const Scene& scene) {
  if (scene.flow.derivatives != FlowDerivatives::Analytical) {
    throw InputError(fmt::format(
        "a shader has only the exact flow, and flow.derivatives is {}. Set it to analytical.",
        scene.flow.derivatives == FlowDerivatives::Baked ? "baked" : "finite"));
  }
}

Warnings warnIfShaderDiffers(const Scene& scene, std::string_view prefix) {
  const SurfaceSettings& surface = scene.surface;
  std::vector<std::string_view> missing;
  for (const auto& [key, isUsed] : {std::pair("layers", !surface.layers.empty()),
                                    {"surface.rivers", surface.rivers > 0},
                                    {"surface.gullies", surface.gullies > 0},
                                    {"surface.slope_damping", surface.slopeDamping > 0},
                                    {"surface.island", surface.island > 0}}) {
    if (isUsed) {
      missing.emplace_back(key);
    }
  }
  Warnings warnings;
  if (!missing.empty() && scene.view != View::Flow) {
    warnings.push_back(fmt::format(
        "{}_noise is the noise alone, without {}. For the terrain, export a height map.", prefix,
        fmt::join(missing, ", ")));
  }
  if (scene.flow.terrain) {
    warnings.push_back(
        fmt::format("{}_flow leaves the land out: it is the flow without "
                    "flow.terrain. For the wind over the land, export wind or field.",
                    prefix));
  }
  return warnings;
}

std::string shaderCode(const Scene& scene, ShaderLanguage language, std::string_view prefix) {
  requireShaderCanExpress(scene);
  NoiseCoder coder(language);
  const std::string noise = coder.define("cs_fractal", std::array{Noise(scene.noise)});
  const std::string flow = flowCode(scene.flow, language, coder);
  std::string code = shaderPiece(
      "frame",
      {{"GLSL", language == ShaderLanguage::Glsl}, {"HLSL", language == ShaderLanguage::Hlsl}},
      {{"title", titleForComment(scene.about.title)},
       {"helpers", coder.helpers()},
       {"noise", noise},
       {"flow", flow}});
  code.erase(code.find_last_not_of('\n') + 2);
  return translateShader(withPrefix(code, language, prefix), language);
}

} // namespace curlscape
