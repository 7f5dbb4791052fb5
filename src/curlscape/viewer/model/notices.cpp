#include "curlscape/viewer/model/notices.h"

#include <iostream>

#include "curlscape/io/text.h"

namespace curlscape::viewer {

void Notices::add(Kind kind, std::string_view text) {
  constexpr std::size_t mostShown = 4;
  text = trim(text.substr(0, text.find_last_not_of('\n') + 1));
  (kind == Kind::News ? std::cout : std::cerr) << text << std::endl;
  std::erase_if(notices_, [&](const Notice& old) {
    return old.text == text || (kind == Kind::BrokenFile && old.kind == kind);
  });
  if (notices_.size() == mostShown) {
    dismiss(std::size_t{0});
  }
  // Several lines are numbers to copy, so they wait for the reader.
  const bool fades = kind == Kind::News && text.find('\n') == std::string_view::npos;
  notices_.push_back({kind, std::string(text),
                      fades ? Clock::now() + std::chrono::seconds(7) : Clock::time_point::max()});
}

void Notices::dismiss(Kind kind) {
  std::erase_if(notices_, [kind](const Notice& notice) { return notice.kind == kind; });
}

void Notices::dismiss(std::size_t index) {
  notices_.erase(notices_.begin() + static_cast<std::ptrdiff_t>(index));
}

bool Notices::dropExpired() {
  return std::erase_if(notices_,
                       [](const Notice& notice) { return notice.expires < Clock::now(); }) > 0;
}

} // namespace curlscape::viewer
