#include "curlscape/render/gl/gl.h"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>

namespace curlscape::gl {

void load(GLADloadfunc findFunction) {
  const int version = gladLoadGL(findFunction);
  if (GLAD_GL_VERSION_3_3 == 0) {
    throw std::runtime_error(fmt::format("OpenGL 3.3 is needed, and this driver gives {}.{}.",
                                         GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version)));
  }
}

void check(std::string_view during) {
  const GLenum error = glGetError();
  if (error == GL_OUT_OF_MEMORY) {
    throw std::runtime_error(
        fmt::format("the graphics driver ran out of memory while {}.", during));
  }
  if (error != GL_NO_ERROR) {
    throw std::runtime_error(fmt::format("OpenGL error {:#x} while {}.", error, during));
  }
}

bool isSoftware() {
  const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  return std::ranges::any_of(
      std::array{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"},
      [&](const char* name) { return renderer.find(name) != std::string_view::npos; });
}

int integer(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

void upload(const Texture& texture, GLint storage, glm::ivec2 size, const Pixels& pixels) {
  constexpr int spareUnit = 15; // No shader reads it, so a draw that is being set up loses nothing.
  bind(spareUnit, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, storage, size.x, size.y, 0, pixels.format, pixels.type,
               pixels.data);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void uploadPattern(const Texture& texture, int side, std::span<const std::uint32_t> texels) {
  upload(texture, GL_RGBA8, glm::ivec2(side), {.data = texels.data()});
  glGenerateMipmap(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
}

void bind(int unit, const Texture& texture) {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture);
}

void Target::bind(glm::ivec2 newSize, GLint storage) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  if (size != newSize) {
    size = newSize;
    upload(color, storage, size);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color, 0);
  }
  glViewport(0, 0, size.x, size.y);
}

void HdrTarget::bind(glm::ivec2 newSize) {
  const bool isNew = size != newSize;
  Target::bind(newSize);
  if (isNew) {
    upload(depth, GL_DEPTH_COMPONENT32F, size, {GL_DEPTH_COMPONENT, GL_FLOAT});
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
  }
}

void MultisampleTarget::bind(glm::ivec2 size) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  const auto attach = [&](GLenum attachment, const Renderbuffer& buffer, GLenum storage) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, std::min(integer(GL_MAX_SAMPLES), 4), storage,
                                     size.x, size.y);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
  };
  if (std::exchange(size_, size) != size) {
    attach(GL_COLOR_ATTACHMENT0, color_, GL_RGBA16F);
    attach(GL_DEPTH_ATTACHMENT, depth_, GL_DEPTH_COMPONENT32F);
  }
  glViewport(0, 0, size.x, size.y);
}

void MultisampleTarget::resolve(HdrTarget& to) const {
  to.bind(size_);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
  glBlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y,
                    GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}

void copy(const Target& from, const Target& to, GLbitfield buffers) {
  glBindFramebuffer(GL_READ_FRAMEBUFFER, from.framebuffer);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.framebuffer);
  const bool isSmooth = buffers == GL_COLOR_BUFFER_BIT && from.size != to.size;
  glBlitFramebuffer(0, 0, from.size.x, from.size.y, 0, 0, to.size.x, to.size.y, buffers,
                    isSmooth ? GL_LINEAR : GL_NEAREST);
}

void reverseDepth() {
  if (hasClipControl()) {
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  }
  glClearDepth(0);
  glDepthFunc(GL_GEQUAL);
}

} // namespace curlscape::gl
