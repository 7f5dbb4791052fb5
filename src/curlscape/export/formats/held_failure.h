#pragma once

#include <exception>

namespace curlscape {

/// An exception must not pass through a C library's frames. A callback keeps it here, until the
/// library has returned.
class HeldFailure {
public:
  /// False if `action` threw.
  template <typename Action> bool attempt(const Action& action) noexcept {
    try {
      action();
      return true;
    } catch (...) {
      failure_ = failure_ ? failure_ : std::current_exception();
      return false;
    }
  }

  void rethrow() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  std::exception_ptr failure_;
};

} // namespace curlscape
