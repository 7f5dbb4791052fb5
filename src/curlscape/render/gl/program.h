#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

#include <glm/mat4x4.hpp>

#include "curlscape/render/gl/gl.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// A pair of files from shaders/, which may #include others. Switches are compiled in, since a
/// software renderer pays for both sides of a branch.
class Program {
public:
  Program(std::string_view vertexFile, std::string_view fragmentFile);
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  struct Switch {
    const char* name;
    int value;
  };

  /// Makes one variant current, compiling it the first time. Switches that its files never
  /// name are ignored.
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

  struct Source {
    std::string_view file;
    std::string text;
  };
  Source vertex_, fragment_;
  std::map<std::string_view, bool> isNamed_; ///< For each switch that has been asked for.
  std::map<std::string, GLuint> variants_;   ///< By their #define lines.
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
