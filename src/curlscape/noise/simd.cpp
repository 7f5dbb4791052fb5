#include "curlscape/noise/simd.h"

#include <hwy/targets.h>

namespace curlscape {
namespace {

// Read before the first useSimdTarget() narrows what Highway reports.
const std::vector<std::int64_t>& allTargets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

} // namespace

std::vector<std::string> simdTargets() {
  std::vector<std::string> names;
  for (const std::int64_t target : allTargets()) {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

std::string simdTarget() { return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()); }

bool useSimdTarget(std::string_view name) {
  for (const std::int64_t target : allTargets()) {
    if (name == hwy::TargetName(target)) {
      hwy::SetSupportedTargetsForTest(target);
      return true;
    }
  }
  return false;
}

} // namespace curlscape
