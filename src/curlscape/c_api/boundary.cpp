#include "curlscape/c_api/boundary.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"

namespace curlscape::c_api {
namespace {

/// An array, so that reporting a lack of memory needs none.
thread_local std::array<char, 4096> lastError{};

CurlscapeStatus report(CurlscapeStatus status, std::string_view message) {
  *std::ranges::copy(firstBytes(message, lastError.size() - 1), lastError.begin()).out = 0;
  return status;
}

} // namespace

CurlscapeStatus reportCurrentException() noexcept {
  try {
    throw;
  } catch (const Refusal& refusal) {
    return report(refusal.status, refusal.what());
  } catch (const InputError& error) {
    return report(CURLSCAPE_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return report(CURLSCAPE_OUT_OF_MEMORY, "there is not enough memory for these settings.");
  } catch (const std::exception& error) {
    return report(CURLSCAPE_FAILED, error.what());
  } catch (...) {
    return report(CURLSCAPE_FAILED, "a library that curlscape uses failed, and gave no reason.");
  }
}

void refuseNull(const char* name) { throw InputError(fmt::format("{} must not be null.", name)); }

double within(double value, Interval limit, const char* name) {
  if (!(value >= limit.min && value <= limit.max)) {
    throw InputError(fmt::format("{} must be from {}, not {}.", name, describeRange(limit), value));
  }
  return value;
}

Region checkedRegion(const CurlscapeRegion* region) {
  constexpr Interval centerLimit{-farthestPoint, farthestPoint};
  notNull(region, "the region");
  return {{within(region->centerX, centerLimit, "the centre's x"),
           within(region->centerZ, centerLimit, "the centre's z")},
          within(region->extent, {1e-6, 1e6}, "the extent")};
}

void requireRoom(std::size_t capacity, std::size_t needed, const char* name) {
  if (capacity < needed) {
    throw Refusal(CURLSCAPE_SMALL_BUFFER, fmt::format("there is room for {} {}, and {} are needed.",
                                                      capacity, name, needed));
  }
}

void giveText(std::string_view found, char* text, std::size_t capacity, std::size_t* length) {
  *notNull(length, "length") = found.size();
  if (text != nullptr || capacity > 0) {
    requireRoom(capacity, found.size() + 1, "bytes of text");
    *std::ranges::copy(found, notNull(text, "text")).out = 0;
  }
}

void giveLines(std::span<const std::string> lines, char* text, std::size_t capacity,
               std::size_t* length) {
  giveText(fmt::format("{}", fmt::join(lines, "\n")), text, capacity, length);
}

} // namespace curlscape::c_api

const char* curlscapeLastError() { return curlscape::c_api::lastError.data(); }
