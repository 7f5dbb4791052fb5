#pragma once

#include <array>
#include <span>
#include <string_view>

#include <glad/gl.h>
#include <glm/vec2.hpp>

namespace curlscape::gl {

/// Loads the functions of the current context. Throws unless it has OpenGL 3.3.
void load(GLADloadfunc findFunction);

/// Throws if OpenGL has recorded an error.
void check(std::string_view during);

/// True for a renderer that runs on the CPU.
bool isSoftware();

int integer(GLenum name);

/// Owns one OpenGL name.
template <auto& generate, auto& destroy> class Object {
public:
  Object() { generate(1, &name_); }
  ~Object() { destroy(1, &name_); }
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;

  operator GLuint() const { return name_; }

private:
  GLuint name_ = 0;
};

using Buffer = Object<glGenBuffers, glDeleteBuffers>;
using Texture = Object<glGenTextures, glDeleteTextures>;
using VertexArray = Object<glGenVertexArrays, glDeleteVertexArrays>;
using Framebuffer = Object<glGenFramebuffers, glDeleteFramebuffers>;
using Renderbuffer = Object<glGenRenderbuffers, glDeleteRenderbuffers>;

template <typename Value>
void upload(GLenum target, const Buffer& buffer, std::span<Value> values) {
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size_bytes()), values.data(),
               GL_DYNAMIC_DRAW);
}

struct Pixels {
  GLenum format = GL_RGBA;
  GLenum type = GL_UNSIGNED_BYTE;
  const void* data = nullptr;
};

/// Gives a 2D texture a size and contents, with bilinear filtering and clamped edges.
void upload(const Texture& texture, GLint storage, glm::ivec2 size, const Pixels& pixels = {});

/// A square of RGBA bytes that repeats, with mipmaps.
void uploadPattern(const Texture& texture, int side, std::span<const std::uint32_t> texels);

void bind(int unit, const Texture& texture);

/// Turns a capability on for a scope.
class Enabled {
public:
  explicit Enabled(GLenum capability, bool on = true) : capability_(capability) {
    if (on) {
      glEnable(capability);
    }
  }
  ~Enabled() { glDisable(capability_); }
  Enabled(const Enabled&) = delete;
  Enabled& operator=(const Enabled&) = delete;

private:
  GLenum capability_;
};

/// Binds the current framebuffer and viewport again at the end of a scope.
class KeptFramebuffer {
public:
  KeptFramebuffer() { glGetIntegerv(GL_VIEWPORT, viewport_.data()); }
  ~KeptFramebuffer() {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glViewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  }
  KeptFramebuffer(const KeptFramebuffer&) = delete;
  KeptFramebuffer& operator=(const KeptFramebuffer&) = delete;

private:
  int framebuffer_ = integer(GL_DRAW_FRAMEBUFFER_BINDING);
  std::array<GLint, 4> viewport_{};
};

/// A colour texture to draw into.
struct Target {
  Framebuffer framebuffer;
  Texture color;
  glm::ivec2 size{0};

  /// Binds it at this size. A new size discards the contents.
  void bind(glm::ivec2 newSize, GLint storage = GL_RGBA16F);
};

/// An HDR colour texture and a depth texture, to draw into together. Colours are linear and
/// premultiplied, and depth is as shaders/depth.glsl has it.
struct HdrTarget : Target {
  Texture depth;

  /// Binds it at this size. A new size discards the contents.
  void bind(glm::ivec2 newSize);
};

/// The same with several samples in each pixel, for MSAA.
class MultisampleTarget {
public:
  void bind(glm::ivec2 size);
  /// Averages the samples, and leaves `to` bound.
  void resolve(HdrTarget& to) const;

private:
  Framebuffer framebuffer_;
  Renderbuffer color_, depth_;
  glm::ivec2 size_{0};
};

/// Stretches the colour, the depth or both of one target over another, and leaves that bound.
void copy(const Target& from, const Target& to, GLbitfield buffers);

/// Whether depth reaches the buffer as the vertex shader gave it. If not, fragments must write it.
inline bool hasClipControl() { return GLAD_GL_ARB_clip_control != 0; }
/// Sets the context up for reversed depth.
void reverseDepth();

} // namespace curlscape::gl
