#include "curlscape/render/items/terrain_chunks.h"

#include <algorithm>
#include <utility>

#include "curlscape/render/items/lattice_lines.h"

namespace curlscape {
namespace {

constexpr double fadeSeconds = 0.25;
// A quad is limited in width too, as the fog is found at its corners.
constexpr ThinningLimits finishedThinning{0.25, 24};
constexpr ThinningLimits softwareDraftThinning{2, 64};

} // namespace

Change TerrainChunks::prepare(const Frame& frame, const DrawContext& context) {
  const std::shared_ptr<const LodSelection> old = std::exchange(selection_, frame.shownLod());
  if (!selection_) {
    inView_.clear();
    draws_.clear();
    arrivals_.clear();
    store_.keepOnly({});
    isFading_ = false;
    return old ? Change::Replaced : Change::None;
  }
  const std::vector<Patch> before =
      std::exchange(inView_, patchesInView(*selection_, context.viewpoint.lodView()));
  // A part should take the CPU a few hundredths of a second.
  drawsPerPart_ = context.isSoftware ? 64 : 4096;
  if (old != selection_) {
    const bool isWindow = context.purpose == Purpose::Window;
    store_.keepOnly(isWindow ? selection_->patches : inView_);
    noteArrivals(isWindow && !context.isSoftware && old != nullptr);
  }
  draws_ = plan(context, false);
  if (!old ||
      (old->baker != selection_->baker &&
       (staleBetween(old->baker->scene(), selection_->baker->scene()) & ChunkBaker::inputs) != 0)) {
    return Change::Replaced;
  }
  const bool wasFading = std::exchange(
      isFading_,
      std::ranges::any_of(draws_, [](const ChunkDraw& draw) { return draw.leastMorph > 0; }));
  const bool isSame = before == inView_ && old->isComplete == selection_->isComplete;
  return isSame && !wasFading && !isFading_ ? Change::None : Change::Refined;
}

void TerrainChunks::noteArrivals(bool fadesIn) {
  std::map<ChunkKey, Time> arrivals;
  const Time now = fadesIn ? std::chrono::steady_clock::now() : Time();
  for (const Patch& patch : selection_->patches) {
    for (const Chunk* chunk = patch.chunk.get(); chunk != nullptr && !arrivals.contains(chunk->key);
         chunk = chunk->parent.get()) {
      const auto known = arrivals_.find(chunk->key);
      arrivals[chunk->key] = known != arrivals_.end() ? known->second : now;
    }
  }
  arrivals_ = std::move(arrivals);
}

std::vector<ChunkDraw> TerrainChunks::plan(const DrawContext& context, bool isDraft) {
  const Time now = std::chrono::steady_clock::now();
  std::vector<double> leastMorphs(inView_.size());
  std::ranges::transform(inView_, leastMorphs.begin(), [&](const Patch& patch) {
    const Time arrival = arrivals_.at(patch.chunk->key);
    return arrival == Time()
               ? 0
               : std::max(1 - std::chrono::duration<double>(now - arrival).count() / fadeSeconds,
                          0.0);
  });
  return planDraws(inView_, leastMorphs, context.viewpoint.lodView(context.picture.supersample),
                   isDraft ? softwareDraftThinning : finishedThinning, selection_->baker->bounds());
}

SceneItem::Hints TerrainChunks::hints() const {
  return {.isProvisional = selection_ && !selection_->isComplete,
          .hasCostlyPixels = selection_ != nullptr,
          .hasTinyTriangles = selection_ != nullptr,
          .isAnimating = isFading_};
}

int TerrainChunks::partCount() const {
  return selection_ ? static_cast<int>(draws_.size() / drawsPerPart_) + 1 : 0;
}

void TerrainChunks::draw(const DrawContext& context, int part) {
  if (part == 0) {
    drawBlock(context);
  }
  const auto rest = std::span(draws_).subspan(part * drawsPerPart_);
  drawChunks(context, rest.first(std::min(drawsPerPart_, rest.size())), false);
}

void TerrainChunks::drawDraft(const DrawContext& context) {
  if (selection_) {
    drawBlock(context);
    drawChunks(context, context.isSoftware ? plan(context, true) : draws_, context.isSoftware);
  }
}

void TerrainChunks::drawBlock(const DrawContext& context) {
  const ChunkBaker& baker = *selection_->baker;
  if (const LandBounds& bounds = baker.bounds(); bounds && showsBlock(context.scene)) {
    walls_.setWalls(rimsOf(*selection_, context.viewpoint.exactEye),
                    blockBase(baker.blockHeights()), *bounds);
    block_.draw(context, baker.blockHeights(), walls_, nullptr, *bounds);
  }
}

void TerrainChunks::useProgram(const DrawContext& context, bool withWater, bool withPatterns) {
  const Scene& scene = context.scene;
  const ChunkBaker& baker = *selection_->baker;
  const GroundBounds bounds = baker.bounds().value_or(GroundBounds());
  const bool withCliffs = withPatterns && baker.hasMaterials();
  const bool withStreams = withPatterns && withWater && baker.field().rivers();
  context.use(program_, {{"WATER", withWater},
                         {"CLIFFS", withCliffs},
                         {"RIVERS", withStreams},
                         {"OUTLINE", showsOutline(scene)},
                         {"CLIPPED", bounds != GroundBounds()}});
  const glm::dvec2 eye(context.viewpoint.exactEye.x, context.viewpoint.exactEye.z);
  program_.set("boundsFromEye", glm::vec4(bounds.low - eye, bounds.high - eye));
  setLatticeUniforms(program_, scene.noise);
  program_.set("clipFromEye", glm::mat4(context.viewpoint.clipFromEye));
  program_.set("focalPixels", context.viewpoint.lodView(context.picture.supersample).focalPixels);
  if (withCliffs) {
    rock_.setUniforms(program_, context.viewpoint);
  }
  if (withStreams) {
    constexpr double nearRippleSize = 2.5e-4;
    constexpr double boldRippleSize = 2.5e-3;
    currents_.setUniforms(program_, context, baker.field().rivers(),
                          showsHorizon(scene) ? nearRippleSize : boldRippleSize);
  }
}

void TerrainChunks::drawChunks(const DrawContext& context, std::span<const ChunkDraw> draws,
                               bool isPlain) {
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE);
  // The square's edges are those of chunks. A survey's cut through them.
  const bool clips = selection_->baker->bounds().value_or(GroundBounds()) != GroundBounds();
  const gl::Enabled west(GL_CLIP_DISTANCE0, clips);
  const gl::Enabled south(GL_CLIP_DISTANCE1, clips);
  const gl::Enabled east(GL_CLIP_DISTANCE2, clips);
  const gl::Enabled north(GL_CLIP_DISTANCE3, clips);
  // On the CPU, water and patterns each about double a fragment's cost. So there a stream's banks
  // go with the dry land, and only the chunks that need the patterns have them.
  for (const auto& [withWater, withPatterns] :
       {std::pair(false, true), {false, false}, {true, true}, {true, false}}) {
    bool isInUse = false;
    for (const ChunkDraw& draw : draws) {
      const ChunkShape& shape = *draw.chunk->shape;
      const bool needsPatterns =
          !isPlain && (!context.isSoftware || (withWater ? shape.hasStreams : shape.hasCliffs));
      if (needsPatterns == withPatterns &&
          (draw.hasWater == withWater || (draw.hasWater && context.isSoftware))) {
        if (!std::exchange(isInUse, true)) {
          useProgram(context, withWater, withPatterns);
        }
        drawChunk(context, draw, withWater);
      }
    }
  }
}

void TerrainChunks::drawChunk(const DrawContext& context, const ChunkDraw& draw, bool withWater) {
  const Chunk& chunk = *draw.chunk;
  const LodScale& scale = selection_->scale;
  const ChunkStore::Entry& entry = store_.entryOf(draw.chunk);
  const glm::dvec3& exactEye = context.viewpoint.exactEye;
  const glm::dvec2 eye = glm::dvec2(exactEye.x, exactEye.z) / chunk.quadWidth();
  const glm::dvec2 corner = glm::dvec2(chunk.key.x, chunk.key.z) * double{Chunk::quads};
  const int thinning = std::ranges::max(draw.quarters, {}, &QuarterStyle::thinning).thinning;
  const double skirt = chunk.skirtDepth(thinning, selection_->baker->field().typicalSlope());
  const double end = 2 * chunk.key.width() * scale.splitWidths;
  program_.set("cornerAndEye", glm::vec4(corner - glm::floor(eye), glm::fract(eye)));
  program_.set("quadWidthAndSkirt", glm::vec2(chunk.quadWidth(), skirt));
  program_.set("morphing",
               glm::vec4(end, LodScale::morphStart * end, scale.hazeDistance, draw.leastMorph));
  program_.set("texelsAndBorder", glm::vec2(chunk.texels, chunk.border()));
  program_.setTexture("colors", 0, entry.colors);
  program_.setTexture("shapes", 1, entry.shapes);
  if (withWater) {
    program_.setTexture("waters", 2, entry.water);
  }
  if (draw.hasWater && context.isSoftware) {
    triangles_.drawSome(entry.vertices, draw.quarters, chunk.shape->wetQuads, withWater);
  } else {
    triangles_.draw(entry.vertices, draw.quarters);
  }
}

} // namespace curlscape
