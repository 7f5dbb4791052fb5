#include "curlscape/viewer/model/notices.h"

#include <algorithm>
#include <iostream>

#include "curlscape/io/text.h"

namespace curlscape::viewer {
namespace {

using namespace std::chrono_literals;

constexpr Clock::time_point never = Clock::time_point::max();

Clock::time_point expiryOf(Notices::Kind kind, std::string_view text) {
  switch (kind) {
  case Notices::Kind::News: // Several lines are numbers to copy, so they wait for the reader.
    return text.find('\n') == std::string_view::npos ? Clock::now() + 7s : never;
  case Notices::Kind::Error:
    return Clock::now() + 9s;
  case Notices::Kind::Warning:
    return Clock::now() + 30s;
  case Notices::Kind::BrokenFile:
  case Notices::Kind::Failure:
    break;
  }
  return never;
}

} // namespace

void Notices::add(Kind kind, std::string_view text) {
  constexpr std::size_t mostShown = 4;
  Notice notice{kind, std::string(trim(text)), expiryOf(kind, trim(text))};
  (kind == Kind::News ? std::cout : std::cerr) << notice.text << std::endl;
  if (kind != Kind::News && !notice.text.empty() && notice.text[0] >= 'a' &&
      notice.text[0] <= 'z' &&
      notice.text.find_first_of("./") > notice.text.find(' ')) { // Not a file's name.
    notice.text[0] = static_cast<char>(notice.text[0] - 'a' + 'A');
  }
  const bool replacesItsKind = kind == Kind::Error || notice.expires == never;
  std::erase_if(notices_, [&](const Notice& old) {
    return old.text == notice.text || (replacesItsKind && old.kind == kind);
  });
  if (notices_.size() == mostShown) {
    dismiss(std::size_t{0});
  }
  notices_.push_back(std::move(notice));
}

void Notices::warn(const Warnings& warnings) {
  dismiss(Kind::Warning);
  for (const std::string& warning : warnings) {
    add(Kind::Warning, warning);
  }
}

const Notices::Notice* Notices::error() const {
  const auto found = std::ranges::find(notices_, Kind::Error, &Notice::kind);
  return found == notices_.end() ? nullptr : &*found;
}

void Notices::hold(std::size_t index) {
  notices_[index].expires = std::max(notices_[index].expires, Clock::now() + 2s);
}

void Notices::dismiss(Kind kind) {
  std::erase_if(notices_, [kind](const Notice& notice) { return notice.kind == kind; });
}

void Notices::dismiss(std::size_t index) {
  notices_.erase(notices_.begin() + static_cast<std::ptrdiff_t>(index));
}

bool Notices::dropExpired(Clock::time_point now) {
  return std::erase_if(notices_, [now](const Notice& notice) { return notice.expires < now; }) > 0;
}

} // namespace curlscape::viewer
