#include "curlscape/render/detail_pass.h"

#include "curlscape/pipeline/drawables.h"
#include "curlscape/render/lattice_lines.h"
#include "curlscape/scene/views.h"
#include <utility>

namespace curlscape {

namespace {

constexpr double skirtQuads = 3;
constexpr double fadeSeconds = 0.25;

/// Where one quarter of a chunk meets a side of the square, if it does.
std::optional<Rim> rimOf(const Detail& detail, const Chunk& chunk, int quarter, glm::ivec2 outward,
                         const glm::dvec3& eye) {
  constexpr int half = Chunk::quads / 2;
  const glm::ivec2 first = (glm::ivec2(quarter % 2, quarter / 2) + glm::max(outward, 0)) * half;
  const auto placeOf = [&](glm::ivec2 vertex) {
    return chunk.key.corner() + glm::dvec2(vertex) * chunk.quadWidth();
  };
  if (glm::dot(placeOf(first), glm::dvec2(outward)) != 0.5) {
    return std::nullopt;
  }
  Rim rim{outward, {}};
  for (int step = 0; step <= half; ++step) {
    const glm::ivec2 vertex = first + step * (1 - glm::abs(outward));
    const glm::dvec2 place = placeOf(vertex);
    const glm::vec2 heights = chunk.heightsAt(vertex);
    const double morph =
        detail.scale.morph(chunk.key, glm::distance(eye, {place.x, heights.x, place.y}));
    const float top = std::lerp(heights.x, heights.y, static_cast<float>(morph));
    const glm::ivec2 texel = vertex * (chunk.texels / Chunk::quads) + Chunk::border;
    const PackedColor color = chunk.colors[texel.y * chunk.side() + texel.x];
    const bool isWet = color >> 24 > 0;
    rim.points.push_back(
        {{place.x, top, place.y},
         isWet ? std::min(top, detail.baker->field().sample(place.x, place.y).height) : top,
         color});
  }
  return rim;
}

} // namespace

void DetailPass::setSubject(const std::shared_ptr<const Detail>& detail,
                            const Viewpoint& viewpoint) {
  shown_.clear();
  isFading_ = false;
  if (std::exchange(detail_, detail) != detail) {
    store_.keepOnly(detail ? *detail : Detail());
  }
  const LodView view = viewpoint.lodView();
  for (std::size_t index = 0; detail && index < detail->patches.size(); ++index) {
    Shown shown{detail->patches[index], HUGE_VAL};
    for (int quarter = 0; quarter < 4; ++quarter) {
      const QuarterBox box(*shown.patch.chunk, quarter);
      if (!view.sees(box.low - glm::dvec3(0, skirtQuads * shown.patch.chunk->quadWidth(), 0),
                     box.high)) {
        shown.patch.quarters &= ~(1U << quarter);
      } else if ((shown.patch.quarters >> quarter & 1) != 0) {
        shown.distance = std::min(shown.distance, box.distanceTo(view.eye));
      }
    }
    if (shown.patch.quarters != 0) {
      shown_.push_back(std::move(shown));
    }
  }
  std::ranges::stable_sort(shown_, {}, &Shown::distance);
}

void DetailPass::drawAll(const Scene& scene, const Viewpoint& viewpoint, const Style& style) {
  drawBlock(scene, viewpoint);
  drawPatches(scene, viewpoint, shown_, style);
}

void DetailPass::drawBand(const Scene& scene, const Viewpoint& viewpoint, int band) {
  if (band == 0) {
    drawBlock(scene, viewpoint);
  }
  const auto rest = std::span(shown_).subspan(band * patchesPerBand_);
  drawPatches(scene, viewpoint, rest.first(std::min(patchesPerBand_, rest.size())), {});
}

void DetailPass::drawBlock(const Scene& scene, const Viewpoint& viewpoint) {
  if (!showsBlock(scene) || detail_->baker->isEndless()) {
    return;
  }
  std::vector<Rim> rims;
  for (const auto& [chunk, quarters] : detail_->patches) {
    for (int index = 0; index < 16; ++index) {
      if ((quarters >> index / 4 & 1) == 0) {
        continue;
      }
      if (auto rim =
              rimOf(*detail_, *chunk, index / 4, squareSides[index % 4], viewpoint.exactEye)) {
        rims.push_back(std::move(*rim));
      }
    }
  }
  walls_.setWalls(rims, blockBase(detail_->baker->heights()));
  block_.draw(scene, viewpoint, air_, detail_->baker->heights(), walls_, nullptr);
}

void DetailPass::drawPatches(const Scene& scene, const Viewpoint& viewpoint,
                             std::span<const Shown> patches, const Style& style) {
  program_.use({{"SHADING", static_cast<int>(scene.display.shading)},
                {"WATER", showsWater(scene) || (showsRivers(scene) && scene.surface.rivers > 0)},
                {"CONTOURS", scene.display.contours},
                {"WIREFRAME", scene.surface.wireframe},
                {"LATTICE", showsLattice(scene)},
                {"OUTLINE", scene.display.outline && showsHorizon(scene)}},
               air_.switches());
  setLatticeUniforms(program_, scene.noise);
  air_.setUniforms(program_, scene, viewpoint);
  program_.set("clipFromEye", glm::mat4(viewpoint.clipFromEye));
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE);
  const LodScale& scale = detail_->scale;
  const double steepness = std::max(detail_->baker->field().typicalSlope(), 1.0);
  isFading_ = false;
  for (const auto& [patch, distance] : patches) {
    const Chunk& chunk = *patch.chunk;
    const ChunkStore::Entry& entry = store_.entryOf(patch.chunk);
    int thinning = 0;
    while (thinning < ChunkStore::mostThinning &&
           std::ldexp(chunk.quadWidth(), thinning + 1) * viewpoint.focalPixels <
               style.quadPixels * distance) {
      ++thinning;
    }
    const double age =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - entry.arrival).count();
    const double youth = style.fadesIn ? std::max(1 - age / fadeSeconds, 0.0) : 0;
    isFading_ |= youth > 0;

    const double width = chunk.key.width();
    const glm::dvec2 corner = chunk.key.corner();
    const double end = 2 * width * scale.splitWidths;
    program_.set("place",
                 glm::vec4(corner.x - viewpoint.exactEye.x, corner.y - viewpoint.exactEye.z, width,
                           skirtQuads * steepness * std::ldexp(chunk.quadWidth(), thinning)));
    program_.set("morphing", glm::vec4(end, LodScale::morphStart * end, scale.hazeDistance, youth));
    program_.set("edges", detail_->baker->isEndless()
                              ? glm::vec4(-1)
                              : glm::vec4((-0.5 - corner) / width, (0.5 - corner) / width));
    program_.set("texelsAndBorder", glm::vec2(chunk.texels, Chunk::border));
    program_.setTexture("colors", 0, entry.colors);
    program_.setTexture("shapes", 1, entry.shapes);
    store_.draw(entry, patch.quarters, thinning);
  }
}

} // namespace curlscape
