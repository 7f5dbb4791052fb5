#pragma once

#include <gtest/gtest.h>

#include "curlscape/noise/simd.h"

namespace curlscape::test {

/// Runs `body` on each SIMD target that the machine has, ending on the best.
template <typename Body> void onEveryTarget(const Body& body) {
  const std::vector<std::string> targets = simdTargets();
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    SCOPED_TRACE(*target);
    ASSERT_TRUE(useSimdTarget(*target));
    ASSERT_EQ(simdTarget(), *target);
    body();
  }
}

} // namespace curlscape::test
