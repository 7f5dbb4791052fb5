#include "curlscape/render/program.h"

#include <array>

#include <algorithm>
#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "curlscape/io/embedded.h"

namespace curlscape {

std::span<const EmbeddedFile> shaderFiles();

namespace {

void attach(GLuint program, GLenum stage, std::string_view file, const std::string& defines) {
  std::string source = "#version 330 core\n" + defines;
  source += contentsOf(shaderFiles(), "common.glsl");
  for (const char* part : {"lines.glsl", "air.glsl", "ground.glsl"}) {
    source += stage == GL_FRAGMENT_SHADER ? contentsOf(shaderFiles(), part) : "";
  }
  source += fmt::format("\n#line 1\n{}", contentsOf(shaderFiles(), file));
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

Program::~Program() {
  for (const auto& [key, program] : variants_) {
    glDeleteProgram(program);
  }
}

void Program::use(std::initializer_list<Switch> switches, std::span<const Switch> more) {
  const auto forEachSwitch = [&](const auto& visit) {
    std::ranges::for_each(switches, visit);
    std::ranges::for_each(more, visit);
  };
  std::uint64_t key = 0;
  forEachSwitch([&](const Switch& option) { key = key * 16 + option.value; });
  GLuint& program = variants_[key];
  if (program == 0) {
    std::string defines;
    forEachSwitch([&](const Switch& option) {
      defines += fmt::format("#define {} {}\n", option.name, option.value);
    });
    program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertexFile_, defines);
    attach(program, GL_FRAGMENT_SHADER, fragmentFile_, defines);
    link(program, fragmentFile_);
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
