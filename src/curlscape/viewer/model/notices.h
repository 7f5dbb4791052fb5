#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace curlscape::viewer {

using Clock = std::chrono::steady_clock;

/// Messages for the user. Each is printed on the terminal too.
class Notices {
public:
  /// Errors stay until they are dismissed. A broken file's goes when the file is mended.
  enum class Kind : std::uint8_t { News, Error, BrokenFile };

  struct Notice {
    Kind kind;
    std::string text;
    Clock::time_point expires;
  };

  void add(Kind kind, std::string_view text);
  void tell(std::string_view text) { add(Kind::News, text); }
  void fail(std::string_view text) { add(Kind::Error, text); }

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

  /// True if any went.
  bool dropExpired();

  [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

private:
  std::vector<Notice> notices_;
};

} // namespace curlscape::viewer
