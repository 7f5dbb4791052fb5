#pragma once

// Debian has no RapidCheck for other toolchains. Our properties take only a seed from it, so there
// each is tried with a hundred fixed ones.

#include <cstdint>
#include <stdexcept>

#include <gtest/gtest.h>

#define RC_GTEST_PROP(suite, name, parameters)                                                     \
  void suite##name parameters;                                                                     \
  TEST(suite, name) {                                                                              \
    for (std::uint64_t seed = 0; seed < 100; ++seed) {                                             \
      ASSERT_NO_THROW(suite##name(seed)) << "seed " << seed;                                       \
    }                                                                                              \
  }                                                                                                \
  void suite##name parameters

#define RC_ASSERT(...) ((__VA_ARGS__) ? void() : throw std::logic_error(#__VA_ARGS__))
