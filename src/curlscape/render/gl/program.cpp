#include "curlscape/render/gl/program.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "curlscape/io/embedded.h"
#include "curlscape/io/text.h"

namespace curlscape {

std::span<const EmbeddedFile> shaderFiles();

namespace {

/// GLSL has no #include. Each file is included at most once.
std::string withIncludes(std::string_view file, std::set<std::string_view>& included) {
  std::string text;
  for (const std::string_view line : split(contentsOf(shaderFiles(), file), '\n')) {
    if (line.starts_with("#include")) {
      const std::string_view name = split(line, '"').at(1);
      text += included.insert(name).second ? withIncludes(name, included) : "";
    } else if (!line.starts_with("#pragma once")) {
      text.append(line) += '\n';
    }
  }
  return text;
}

std::string sourceOf(std::string_view file) {
  std::set<std::string_view> included;
  return withIncludes(file, included);
}

void attach(GLuint program, GLenum stage, std::string_view file, const std::string& body) {
  const std::string source = fmt::format("#version 330 core\n#define IS_VERTEX_SHADER {:d}\n{}",
                                         stage == GL_VERTEX_SHADER, body);
  const char* text = source.c_str();
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader); // It lives on while it is attached.
  GLint compiled = GL_FALSE;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled == GL_FALSE) {
    std::array<char, 2048> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    throw std::runtime_error(fmt::format("the graphics driver rejects {}: {}", file, log.data()));
  }
}

void link(GLuint program, std::string_view file) {
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked == GL_FALSE) {
    std::array<char, 2048> log{};
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    throw std::runtime_error(
        fmt::format("the graphics driver cannot link {}: {}", file, log.data()));
  }
}

} // namespace

Program::Program(std::string_view vertexFile, std::string_view fragmentFile)
    : vertex_{vertexFile, sourceOf(vertexFile)}, fragment_{fragmentFile, sourceOf(fragmentFile)} {}

Program::~Program() {
  for (const auto& [key, program] : variants_) {
    glDeleteProgram(program);
  }
}

void Program::use(std::initializer_list<Switch> switches, std::span<const Switch> more) {
  std::string defines;
  const auto define = [&](const Switch& option) {
    const auto [entry, isNew] = isNamed_.try_emplace(option.name);
    if (isNew) {
      entry->second = (vertex_.text + fragment_.text).find(option.name) != std::string::npos;
    }
    if (entry->second) {
      fmt::format_to(std::back_inserter(defines), "#define {} {}\n", option.name, option.value);
    }
  };
  std::ranges::for_each(switches, define);
  std::ranges::for_each(more, define);
  GLuint& program = variants_[defines];
  if (program == 0) {
    program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex_.file, defines + vertex_.text);
    attach(program, GL_FRAGMENT_SHADER, fragment_.file, defines + fragment_.text);
    link(program, fragment_.file);
  }
  current_ = program;
  glUseProgram(program);
}

GLint Program::location(const char* name) const { return glGetUniformLocation(current_, name); }

void Program::set(const char* name, int value) const { glUniform1i(location(name), value); }

void Program::set(const char* name, double value) const {
  glUniform1f(location(name), static_cast<float>(value));
}

void Program::set(const char* name, const glm::vec2& value) const {
  glUniform2fv(location(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::vec3& value) const {
  glUniform3fv(location(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::vec4& value) const {
  glUniform4fv(location(name), 1, glm::value_ptr(value));
}

void Program::set(const char* name, const glm::mat4& value) const {
  glUniformMatrix4fv(location(name), 1, GL_FALSE, glm::value_ptr(value));
}

void Program::set(const char* name, Color color, double strength) const {
  set(name, toLinear(color) * static_cast<float>(strength));
}

void Program::setTexture(const char* name, int unit, const gl::Texture& texture) const {
  gl::bind(unit, texture);
  set(name, unit);
}

} // namespace curlscape
