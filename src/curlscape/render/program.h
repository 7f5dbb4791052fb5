#pragma once

#include <initializer_list>
#include <map>
#include <string_view>

#include <glm/mat4x4.hpp>

#include "curlscape/render/gl.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// A pair of files from shaders/, each compiled after common.glsl. Switches are compiled in, since
/// a software renderer pays for both sides of a branch.
class Program {
public:
  Program(std::string_view vertexFile, std::string_view fragmentFile)
      : vertexFile_(vertexFile), fragmentFile_(fragmentFile) {}
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  struct Switch {
    const char* name;
    int value; ///< 0 to 15.
  };

  /// Makes one variant current, compiling it the first time. Always name the same switches.
  void use(std::initializer_list<Switch> switches = {}, std::span<const Switch> more = {});

  void set(const char* name, int value) const;
  void set(const char* name, double value) const;
  void set(const char* name, const glm::vec2& value) const;
  void set(const char* name, const glm::vec3& value) const;
  void set(const char* name, const glm::vec4& value) const;
  void set(const char* name, const glm::mat4& value) const;
  /// In linear light.
  void set(const char* name, Color color, double strength = 1) const;
  void setTexture(const char* name, int unit, const gl::Texture& texture) const;

private:
  [[nodiscard]] GLint location(const char* name) const;

  std::string_view vertexFile_, fragmentFile_;
  std::map<std::uint64_t, GLuint> variants_;
  GLuint current_ = 0;
};

/// Draws triangles that the vertex shader makes from gl_VertexID alone.
class BareVertices {
public:
  void draw(int count) const {
    glBindVertexArray(empty_);
    glDrawArrays(GL_TRIANGLES, 0, count);
  }

private:
  gl::VertexArray empty_;
};

} // namespace curlscape
