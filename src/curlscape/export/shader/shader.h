#pragma once

#include "curlscape/export/shader/pieces.h"
#include "curlscape/export/shader/prefix.h"
#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// Throws InputError, naming the setting, if the scene's flow cannot be written as code.
void requireShaderCanExpress(const Scene& scene);

/// Says which parts of the scene's terrain the code leaves out, if any.
Warnings warnIfShaderDiffers(const Scene& scene, std::string_view prefix);

/// Source that defines PREFIX_noise() and PREFIX_flow(), which give what `sample noise` and
/// `sample flow` do. Throws as requireShaderCanExpress() does.
std::string shaderCode(const Scene& scene, ShaderLanguage language,
                       std::string_view prefix = usualShaderPrefix);

} // namespace curlscape
