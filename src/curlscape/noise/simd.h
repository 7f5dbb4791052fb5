#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace curlscape {

/// The instruction sets that this build and this processor share, best first.
std::vector<std::string> simdTargets();

/// The instruction set in use.
std::string simdTarget();

/// Uses `name`, one of simdTargets(), from now on; returns false for any other name. Call it while
/// no other thread is computing.
bool useSimdTarget(std::string_view name);

} // namespace curlscape
