#pragma once

#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "curlscape/curlscape.h"
#include "curlscape/io/error.h"
#include "curlscape/terrain/region.h"

/// What every function of the C interface does at its edge: check arguments, and catch errors.
namespace curlscape::c_api {

inline constexpr double farthestPoint = 1e9;
inline constexpr Interval timeLimit{0, 1e7}; ///< A game may run for days.

/// Bad input that has a status of its own.
struct Refusal : InputError {
  Refusal(CurlscapeStatus code, const std::string& message) : InputError(message), status(code) {}

  CurlscapeStatus status;
};

/// The status of the exception being handled. Its message becomes the thread's last error.
CurlscapeStatus reportCurrentException() noexcept;

template <typename Work> CurlscapeStatus guarded(const Work& work) noexcept {
  try {
    work();
    return CURLSCAPE_OK;
  } catch (...) {
    return reportCurrentException();
  }
}

[[noreturn]] void refuseNull(const char* name);

/// These throw InputError, naming the argument, unless it is fit for use.
template <typename T> T* notNull(T* pointer, const char* name) {
  if (pointer == nullptr) {
    refuseNull(name);
  }
  return pointer;
}
double within(double value, Interval limit, const char* name);
Region checkedRegion(const CurlscapeRegion* region);
void requireRoom(std::size_t capacity, std::size_t needed, const char* name);

/// Empty for a null pointer.
template <typename T> std::span<T> optionalSpan(T* first, std::size_t count) {
  return {first, first != nullptr ? count : 0};
}

/// Does nothing if the array is null.
template <typename Value> void putElement(const Value& value, void* array, std::size_t index) {
  if (array != nullptr) {
    std::memcpy(static_cast<std::byte*>(array) + index * sizeof(Value), &value, sizeof(Value));
  }
}

void giveText(std::string_view found, char* text, std::size_t capacity, std::size_t* length);
void giveLines(std::span<const std::string> lines, char* text, std::size_t capacity,
               std::size_t* length);

} // namespace curlscape::c_api
