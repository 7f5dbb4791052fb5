#include "curlscape/viewer/model/setting_search.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

/// In lower case, and in one spelling.
std::string searchable(std::string_view text) {
  std::string plain = lowerCase(text);
  for (const auto& [one, other] : {std::pair<std::string_view, std::string_view>("colour", "color"),
                                   {"centre", "center"},
                                   {"metre", "meter"},
                                   {"_", " "}}) {
    for (std::size_t at = 0; (at = plain.find(one, at)) != std::string::npos;) {
      plain.replace(at, one.size(), other);
    }
  }
  return plain;
}

class Search {
public:
  Search(std::string_view words, bool readsHelp) : words_(words), readsHelp_(readsHelp) {}

  void lookIn(View view) {
    const std::vector<Tab>& tabs = tabsOf(view);
    for (std::size_t tab = 0; tab < tabs.size(); ++tab) {
      for (const Panel& panel : tabs[tab].panels) {
        SearchHit hit{view, tab, &panel, {}};
        for (const auto* rows : {&panel.rows, &panel.more}) {
          for (const Setting* row : *rows) {
            consider(row->items.empty() ? std::span(row, 1) : row->items.front(), hit);
          }
        }
        if (!hit.rows.empty()) {
          hits.push_back(std::move(hit));
        }
      }
    }
  }

  std::vector<SearchHit> hits;

private:
  void consider(std::span<const Setting> settings, SearchHit& hit) {
    for (const Setting& setting : settings) {
      const std::string text =
          fmt::format("{} {} {} {} {}", setting.label, setting.key, hit.panel->title,
                      fmt::join(setting.names, " "), readsHelp_ ? setting.help : "");
      if (hasEveryWord(text, words_) && found_.insert(&setting).second) {
        hit.rows.push_back(&setting);
      }
    }
  }

  std::string words_;
  bool readsHelp_;
  std::set<const Setting*> found_;
};

} // namespace

bool hasEveryWord(std::string_view text, std::string_view words) {
  const std::string plain = searchable(text);
  const std::string wanted = searchable(words);
  return std::ranges::all_of(split(wanted, ' '), [&](std::string_view word) {
    return plain.find(word) != std::string::npos;
  });
}

std::vector<SearchHit> searchSettings(std::string_view words, View view) {
  for (const bool readsHelp : {false, true}) {
    Search search(words, readsHelp);
    for (int step = 0; step < viewCount; ++step) {
      search.lookIn(static_cast<View>((static_cast<int>(view) + step) % viewCount));
    }
    if (!search.hits.empty()) {
      return std::move(search.hits);
    }
  }
  return {};
}

} // namespace curlscape::viewer
