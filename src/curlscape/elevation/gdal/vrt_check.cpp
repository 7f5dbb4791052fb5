// GDAL's XML reader is lenient, so anything that is not plainly a file's name is refused.

#include "curlscape/elevation/gdal/vrt_check.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

[[noreturn]] void refuseVrt(const Path& vrt, std::string_view cause) {
  throw InputError(fmt::format("{} {}. A virtual raster may name only local files of heights.",
                               vrt.string(), cause));
}

std::string unescaped(std::string text) {
  for (const auto& [entity, letter] : {std::pair<std::string_view, char>("&lt;", '<'),
                                       {"&gt;", '>'},
                                       {"&quot;", '"'},
                                       {"&apos;", '\''},
                                       {"&amp;", '&'}}) {
    for (std::size_t at = 0; (at = text.find(entity, at)) != std::string::npos; ++at) {
      text.replace(at, entity.size(), 1, letter);
    }
  }
  return text;
}

std::vector<Path> filesNamedIn(const Path& vrt) {
  constexpr std::size_t mostBytes = 16 << 20;
  if (stampOf(vrt).size > mostBytes) {
    refuseVrt(vrt, "is larger than 16 MiB");
  }
  const std::string text = readBytes(openToRead(vrt).get(), mostBytes, vrt.string());
  const std::string lower = lowerCase(text);
  for (const std::string_view word :
       {"&#", "<![cdata[", "pixelfunctioncode", "pixelfunctionlanguage", "geoloctransformer",
        "rpctransformer", "<openoptions"}) {
    if (lower.find(word) != std::string::npos) {
      refuseVrt(vrt, fmt::format("has {} in it", inQuotes(word)));
    }
  }
  std::vector<Path> files;
  for (const std::string_view tag : {"sourcefilename", "sourcedataset"}) {
    for (std::size_t at = 2; (at = lower.find(tag, at)) != std::string::npos; ++at) {
      if (lower.compare(at - 2, 2, "</") == 0) {
        continue;
      }
      const std::size_t start = lower.find('>', at);
      if (lower[at - 1] != '<' || start == std::string::npos) {
        refuseVrt(vrt, "names a source in a way that cannot be checked");
      }
      const std::string name = unescaped(text.substr(start + 1, text.find('<', start) - start - 1));
      if (name.find("/vsi") == 0 || name.find("://") != std::string::npos ||
          name.starts_with("\\\\")) {
        refuseVrt(vrt, fmt::format("names {}, which is not a local file", inQuotes(name)));
      }
      const bool isRelative = lower.find("relativetovrt=\"1\"", at) < start;
      files.push_back((isRelative ? vrt.parent_path() : Path()) / pathFromUtf8(name));
    }
  }
  return files;
}

} // namespace

std::vector<Path> localSourcesOf(const Path& vrt) {
  constexpr std::size_t sniffedBytes = 2048;
  std::set<Path> found;
  for (std::vector<Path> waiting = {vrt}; !waiting.empty();) {
    const Path next = std::move(waiting.back());
    waiting.pop_back();
    for (const Path& file : filesNamedIn(next)) {
      std::error_code error;
      if (!is_regular_file(file, error)) {
        refuseVrt(next,
                  fmt::format("names {}, which is missing or is not a local file", file.string()));
      }
      if (!found.insert(canonical(file, error)).second) {
        continue;
      }
      const std::string start = readBytes(openToRead(file).get(), sniffedBytes, file.string());
      if (start.find("<VRTDataset") != std::string::npos) {
        waiting.push_back(file);
      } else if (start.find('\0') == std::string::npos && trim(start).starts_with('<')) {
        refuseVrt(next, fmt::format("names {}, which describes a service", file.string()));
      }
    }
  }
  return {found.begin(), found.end()};
}

} // namespace curlscape::detail
