#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "curlscape/io/error.h"

namespace curlscape::viewer {

using Clock = std::chrono::steady_clock;

/// Messages for the user. Each is printed on the terminal too.
class Notices {
public:
  enum class Kind : std::uint8_t {
    News,
    Error,      ///< Of what the user just did. It fades, or gives way to the next.
    BrokenFile, ///< It goes when the file is mended.
    Warning,    ///< It fades slowly.
    Failure,    ///< Of work in the background, which may end unseen. It waits to be read.
  };

  struct Notice {
    Kind kind;
    std::string text;
    Clock::time_point expires;
  };

  void add(Kind kind, std::string_view text);
  void tell(std::string_view text) { add(Kind::News, text); }
  void fail(std::string_view text) { add(Kind::Error, text); }
  void warn(const Warnings& warnings);

  /// Runs `action`, and reports what it throws. True if it threw nothing.
  template <typename Action> bool attempt(const Action& action, Kind kind = Kind::Error) {
    try {
      action();
      return true;
    } catch (const std::exception& error) {
      add(kind, error.what());
      return false;
    }
  }

  void dismiss(Kind kind);
  void dismiss(std::size_t index);

  void dismissAll() { notices_.clear(); }

  /// Keeps a notice that is being read from fading.
  void hold(std::size_t index);

  /// True if any went.
  bool dropExpired(Clock::time_point now = Clock::now());

  /// Null if there is none of Kind::Error.
  [[nodiscard]] const Notice* error() const;

  [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

private:
  std::vector<Notice> notices_;
};

} // namespace curlscape::viewer
