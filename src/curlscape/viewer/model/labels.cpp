#include "curlscape/viewer/model/labels.h"

#include <cctype>

#include "curlscape/scene/setting.h"

namespace curlscape::viewer {
namespace {

void replaceWord(std::string& text, std::string_view word, std::string_view label) {
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) {
    const char next = text[at + word.size()];
    if ((at == 0 || text[at - 1] == ' ') && std::isalnum(static_cast<unsigned char>(next)) == 0 &&
        next != '_') {
      text.replace(at, word.size(), label);
    }
  }
}

} // namespace

std::string asSentence(std::string words) {
  if (!words.empty() && words[0] >= 'a' && words[0] <= 'z') {
    words[0] = static_cast<char>(words[0] - 'a' + 'A');
  }
  return words;
}

std::string withLabels(std::string message) {
  static constexpr std::pair<std::string_view, std::string_view> flags[] = {
      {"--size", "Size"},      {"--range", "Fixed Range"},
      {"--metres", "Metres"},  {"--extent", "Extent"},
      {"--center", "Center"},  {"--max-speed", "Max Speed"},
      {"--tiles", "Tiles"},    {"--bits", "Bit Depth"},
      {"--prefix", "Prefix"},  {"--no-filter", "Unticking Filter"},
      {"--fps", "Frame Rate"}, {"--turntable", "Turntable"}};
  for (const auto& [flag, label] : flags) {
    replaceWord(message, flag, label);
  }
  for (const Setting& setting : sceneSettings()) {
    if (setting.key.find('.') != std::string::npos) {
      replaceWord(message, setting.key, setting.label);
    }
  }
  return message;
}

} // namespace curlscape::viewer
