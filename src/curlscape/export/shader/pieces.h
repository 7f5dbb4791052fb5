#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace curlscape {

enum class ShaderLanguage : std::uint8_t { Glsl, Hlsl, Godot };

/// The file assets/shader/`name`.glsl, with what does not apply left out and its values put in.
/// Lines between `#if A&!B` or `#if A|B` and `#end` stay if the switches hold, and `${key}` becomes
/// that value. The pieces keep to what GLSL, HLSL and Godot's language have in common: no casts go
/// unsaid, every vector has all its components, and there are no structs or matrices.
std::string shaderPiece(std::string_view name, const std::map<std::string_view, bool>& switches,
                        const std::map<std::string_view, std::string>& values);

/// A float, with its decimal point.
std::string shaderNumber(double value);
std::string shaderVector(const glm::dvec3& vector);
std::string shaderVector(const glm::dvec3& vector, double last);

/// The declaration of a constant array, with `perLine` entries on each line.
std::string shaderTable(ShaderLanguage language, std::string_view type, std::string_view name,
                        std::span<const std::string> entries, std::size_t perLine = 1);

/// Whole names and numbers, and each other letter by itself.
std::vector<std::string_view> shaderTokens(std::string_view source);

/// Puts the pieces' GLSL into the words of `language`.
std::string translateShader(std::string_view source, ShaderLanguage language);

} // namespace curlscape
