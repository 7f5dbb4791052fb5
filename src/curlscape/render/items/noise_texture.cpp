#include "curlscape/render/items/noise_texture.h"

#include <algorithm>
#include <array>
#include <utility>

#include "curlscape/render/items/lattice_lines.h"

namespace curlscape {
namespace {

/// As in Unity, every filter uses mipmaps, and only the last two blend between them.
void applyFilter(Filter filter) {
  constexpr std::array minifiers = {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                    GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minifiers[static_cast<int>(filter)]);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                  filter == Filter::Point ? GL_NEAREST : GL_LINEAR);
  if (GLAD_GL_EXT_texture_filter_anisotropic != 0) {
    const int most = std::min(gl::integer(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT), 16);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT,
                    filter == Filter::Anisotropic ? most : 1);
  }
}

} // namespace

Change NoiseTexture::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const std::shared_ptr<const Picture>& picture = frame.drawables.texture;
  if (std::exchange(uploaded_, picture) == picture) {
    return Change::None;
  }
  if (picture) {
    gl::upload(texture_, GL_SRGB8_ALPHA8, {picture->width, picture->height},
               {GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels.data()});
    glGenerateMipmap(GL_TEXTURE_2D);
  }
  return Change::Replaced;
}

void NoiseTexture::draw(const DrawContext& context, int /*part*/) {
  if (!uploaded_) {
    return;
  }
  const Scene& scene = context.scene;
  context.use(program_);
  setLatticeUniforms(program_, scene.noise);
  program_.setTexture("picture", 0, texture_);
  applyFilter(scene.texture.filter);
  const GLint wrap = scene.texture.repeat ? GL_REPEAT : GL_CLAMP_TO_EDGE;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
  program_.set("halfSide", 0.5);
  program_.set("height", 0.0);
  program_.set("repeats", scene.texture.repeat ? 2.0 : 1.0);
  square_.draw(6);
}

} // namespace curlscape
