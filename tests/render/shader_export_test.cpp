#include <regex>

#include <gtest/gtest.h>

#include "curlscape/export/shader/shader.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/render/gl/gl.h"
#include "curlscape/scene/presets.h"
#include "render/context.h"
#include "support/messages.h"
#include "support/process.h"
#include "support/random.h"

namespace curlscape::test {

namespace {

constexpr int probeCount = 128;

/// Runs a vertex shader on the driver. It turns each `point`, a position and a time, into `found`
/// and `flow`.
std::vector<glm::vec4> runOnDriver(const std::string& source, std::span<const glm::vec4> points) {
  useHeadlessContext();
  const GLuint program = glCreateProgram();
  const std::string blank = source.substr(0, source.find('\n')) + "\nvoid main() {}";
  for (const auto& [stage, text] :
       {std::pair(GL_VERTEX_SHADER, source.c_str()), {GL_FRAGMENT_SHADER, blank.c_str()}}) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    std::array<char, 2000> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    EXPECT_EQ(std::string(log.data()).find("error"), std::string::npos) << log.data() << source;
    glAttachShader(program, shader);
    glDeleteShader(shader);
  }
  glTransformFeedbackVaryings(program, 2, std::array{"found", "flow"}.data(),
                              GL_INTERLEAVED_ATTRIBS);
  glLinkProgram(program);
  glUseProgram(program);
  glDeleteProgram(program);

  std::vector<glm::vec4> results(2 * points.size());
  const gl::VertexArray layout;
  const gl::Buffer in;
  const gl::Buffer out;
  gl::Target unused;
  unused.bind({1, 1});
  glBindVertexArray(layout);
  gl::upload(GL_ARRAY_BUFFER, in, points);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
  gl::upload(GL_TRANSFORM_FEEDBACK_BUFFER, out, std::span(results));
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, out);
  const gl::Enabled discarding(GL_RASTERIZER_DISCARD);
  glBeginTransformFeedback(GL_POINTS);
  glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(points.size()));
  glEndTransformFeedback();
  glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     static_cast<GLsizeiptr>(std::span(results).size_bytes()), results.data());
  glUseProgram(0);
  gl::check("running an exported shader");
  return results;
}

std::string withMain(const std::string& version, const std::string& code) {
  return "#version " + version + "\n" + code + R"(
    layout(location = 0) in vec4 point;
    out vec4 found;
    out vec4 flow;
    void main() {
      found = curlscape_noise(point.xyz);
      flow = vec4(curlscape_flow(point.xyz, point.w), 0.0);
      gl_Position = point;
    })";
}

/// The HLSL, called through both kinds of wrapper, as GLSL.
std::string throughSpirv(const std::string& code) {
  const TempFolder folder;
  const std::string file = folder.write("a.hlsl", code + code + R"(
    float4 main(float4 at : TEXCOORD0, out float4 found : TEXCOORD1, out float4 flow : TEXCOORD2) : SV_Position {
      float value;
      float3 gradient, velocity;
      CurlscapeNoise_float(at.xyz, value, gradient);
      CurlscapeFlow_float(at.xyz, at.w, velocity);
      found = float4(value, CurlscapeNoise(at.xyz).y, gradient.yz);
      flow = float4(velocity.xy, CurlscapeFlow(at.xyz, at.w).z, 0.0);
      return at;
    })");
  outputOf({"glslangValidator", "-V", "-D", "-Od", "-S", "vert", "-e", "main", file, "-o",
            folder / "a.spv"});
  return outputOf({"spirv-cross", "--version", "330", "--no-420pack-extension", folder / "a.spv"});
}

Scene sceneToCode(Random& random, int index) {
  Scene scene;
  scene.noise = random.anyNoise();
  scene.noise.type = allNoiseTypes[index % 9];
  scene.noise.dimensions = 1 + index / 9 % 3;
  scene.noise.fade = static_cast<Fade>(random.integer(0, 3));
  scene.noise.frequency += 1; // One seamless cell would be constant.
  FlowSettings& flow = scene.flow;
  flow.noise = random.anyNoise();
  flow.field = static_cast<FlowField>(random.chance() ? 0 : random.integer(1, 2));
  flow.damping = random.chance();
  flow.normalize = random.chance(0.25);
  flow.morphSpeed = random.real(-0.3, 0.3);
  flow.timeScale = random.real(0.5, 2);
  flow.loop = random.chance() ? random.real(1, 3) : 0;
  flow.wind = random.chance() ? random.vector(-0.5, 0.5) : glm::dvec3(0);
  flow.rise = random.chance() ? random.real(-1, 1) : 0;
  flow.spread = random.chance();
  flow.obstacleReach = random.real(0.5, 2);
  for (int left = random.integer(-2, 3); left > 0; --left) {
    flow.obstacles.push_back({random.vector(-0.5, 0.5), random.real(0.2, 0.5)});
  }
  return scene;
}

/// Within a thousandth of the typical size, but for a point that rounding puts across a crease.
void expectSameAsLibrary(const Scene& scene, const std::string& source, Random& random) {
  std::vector<glm::vec4> points(probeCount);
  std::ranges::generate(points,
                        [&] { return glm::vec4(random.vector(-1.1, 1.1), random.real(0, 5)); });
  const std::vector<glm::vec4> found = runOnDriver(source, points);
  const Noise noise(scene.noise);
  std::vector<glm::vec3> errors;
  glm::vec3 squares(0);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [value, gradient] = noise.sample(glm::vec3(points[i]));
    const glm::vec3 velocity =
        VelocityField(scene.flow, points[i].w).samplePrecisely(glm::vec3(points[i]));
    const glm::vec4& own = found[2 * i];
    errors.emplace_back(std::abs(own.x - value), glm::distance({own.y, own.z, own.w}, gradient),
                        glm::distance(glm::vec3(found[2 * i + 1]), velocity));
    squares += glm::vec3(value * value, glm::dot(gradient, gradient), glm::dot(velocity, velocity));
  }
  const glm::vec3 allowed = 1e-3F * glm::sqrt(squares / static_cast<float>(probeCount));
  for (int part = 0; part < 3; ++part) {
    EXPECT_LE(std::ranges::count_if(
                  errors, [&](const glm::vec3& error) { return !(error[part] <= allowed[part]); }),
              1)
        << "part " << part << " of\n"
        << source;
  }
}

TEST(ShaderExport, GlslMatchesTheLibraryForEveryTypeAndDimension) {
  Random random(16);
  for (int index = 0; index < 54; ++index) {
    const Scene scene = sceneToCode(random, index);
    expectSameAsLibrary(
        scene,
        withMain(index % 2 == 0 ? "330 core" : "300 es", shaderCode(scene, ShaderLanguage::Glsl)),
        random);
  }
}

TEST(ShaderExport, HlslMatchesTheLibraryThroughSpirv) {
  Random random(17);
  for (int index = 0; index < 27; ++index) {
    const Scene scene = sceneToCode(random, index);
    expectSameAsLibrary(scene, throughSpirv(shaderCode(scene, ShaderLanguage::Hlsl)), random);
  }
}

// Godot's language is GLSL ES with braces round its arrays, which GLSL 420 takes too.
TEST(ShaderExport, GodotCodeMatchesTheLibraryAsGlsl) {
  Random random(18);
  for (const char* preset : {"smoke-ball", "embers", "alps"}) {
    const Scene scene = findPreset(preset)->scene();
    const std::string code = shaderCode(scene, ShaderLanguage::Godot);
    EXPECT_EQ(code.find('#'), std::string::npos);
    expectSameAsLibrary(scene, withMain("420 core", code), random);
  }
}

TEST(ShaderExport, WritesOnlyWhatIsUsedAndNoTitleLeavesItsComment) {
  Scene scene;
  const std::string plain = shaderCode(scene, ShaderLanguage::Glsl);
  EXPECT_LT(std::ranges::count(plain, '\n'), 170);
  for (const char* unused : {"#version", "_eat", "_slide", "_wrap", "warp", "cos("}) {
    EXPECT_EQ(plain.find(unused), std::string::npos) << unused;
  }
  scene.about.title = "a */ b\r\n#error ${flow} ?\?/ é\\";
  EXPECT_EQ(shaderCode(scene, ShaderLanguage::Glsl),
            "// a __ b___error __flow_ ___ ___" + plain.substr(plain.find(':')));
  scene.flow.derivatives = FlowDerivatives::Baked;
  EXPECT_NE(messageOf([&] { shaderCode(scene, ShaderLanguage::Hlsl); }).find("flow.derivatives"),
            std::string::npos);
}

TEST(ShaderExport, TwoPrefixesShareAProgramInEachLanguage) {
  Random random(19);
  const Scene scene = findPreset("smoke-ball")->scene();
  const auto both = [&](ShaderLanguage language) {
    return shaderCode(findPreset("embers")->scene(), language, "fire") +
           shaderCode(scene, language);
  };
  expectSameAsLibrary(scene, withMain("330 core", both(ShaderLanguage::Glsl)), random);
  expectSameAsLibrary(scene, withMain("420 core", both(ShaderLanguage::Godot)), random);
  expectSameAsLibrary(scene, throughSpirv(both(ShaderLanguage::Hlsl)), random);
  EXPECT_NE(both(ShaderLanguage::Hlsl).find("void FireFlow_float("), std::string::npos);
}

// Godot refuses a local name that equals a uniform's.
TEST(ShaderExport, GodotCodeHasNoNameWithoutThePrefix) {
  const std::regex comment("//.*");
  const std::regex name(R"([^.\w]([A-Za-z_]\w*))");
  const std::regex allowed("my_.*|u?i?vec[34]|u?int|float|const|return|if|else|for|abs|clamp|cos|"
                           "cross|dot|floor|fract|length|max|min|mix|normalize|sin");
  Random random(20);
  for (int index = 0; index < 27; ++index) {
    const Scene scene = sceneToCode(random, index);
    const std::string code =
        std::regex_replace(shaderCode(scene, ShaderLanguage::Godot, "my"), comment, "");
    for (std::sregex_iterator at(code.begin(), code.end(), name), end; at != end; ++at) {
      ASSERT_TRUE(std::regex_match(at->str(1), allowed)) << at->str(1);
    }
    if (index % 3 == 0) {
      expectSameAsLibrary(scene, withMain("420 core", shaderCode(scene, ShaderLanguage::Godot)),
                          random);
    }
  }
}

} // namespace

} // namespace curlscape::test
