#include "curlscape/render/scatter/impostor_atlas.h"

namespace curlscape {

ImpostorAtlas::ImpostorAtlas(const ModelBuffers& buffers, Program& program,
                             const DrawContext& context)
    : radius_(buffers.models().radius()),
      variants_(static_cast<int>(buffers.models().variants.size())),
      isLeafy_(buffers.models().triangles(true) > 0) {
  constexpr int lastMipmap = 5;
  const int cell = variants_ == 1 ? 512 : 128; // A user's model may stay an impostor for longer.
  const glm::ivec2 size = glm::ivec2(variants_, views) * cell;
  gl::HdrTarget scratch;
  for (const auto& [bakes, target] : {std::pair(1, &colors_), {2, &shapes_}}) {
    scratch.bind(size);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int index = 0; index < variants_ * views; ++index) {
      const glm::ivec2 place(index % variants_, index / variants_);
      const float pitch = viewStep * static_cast<float>(place.y);
      const float halfHeight = 0.5F * std::cos(pitch) + radius_ * std::sin(pitch);
      const glm::mat3 turn({1, 0, 0}, {0, std::cos(pitch), std::sin(pitch)},
                           {0, std::sin(pitch), -std::cos(pitch)});
      const glm::vec3 scale(1 / (cellMargin * radius_), 1 / (cellMargin * halfHeight),
                            0.4F / (1 + radius_));
      glm::mat4 cellFromModel(glm::mat3(turn[0] * scale, turn[1] * scale, turn[2] * scale));
      cellFromModel[3] = glm::vec4(glm::vec3(0, 0, 0.5) - turn[1] * scale / 2.0F, 1);
      glViewport(place.x * cell, place.y * cell, cell, cell);
      buffers.draw({.variant = place.x, .bakes = bakes}, program, context, [&] {
        program.set("cellFromModel", cellFromModel);
        program.set("upInModel", glm::vec2(std::cos(pitch), std::sin(pitch)));
      });
    }
    target->bind(size, GL_RGBA8);
    gl::copy(scratch, *target, GL_COLOR_BUFFER_BIT);
    gl::bind(0, target->color);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, lastMipmap + (variants_ == 1 ? 2 : 0));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    glGenerateMipmap(GL_TEXTURE_2D);
  }
}

void ImpostorAtlas::setUniforms(const Program& program) const {
  program.setTexture("colors", 1, colors_.color);
  program.setTexture("shapes", 2, shapes_.color);
  program.set("modelRadius", double{radius_});
  program.set("variants", static_cast<double>(variants_));
  program.set("leafiness", isLeafy_ ? 1.0 : 0.0);
}

} // namespace curlscape
