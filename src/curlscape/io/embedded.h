#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace curlscape {

/// A file that the build compiled into the program.
struct EmbeddedFile {
  std::string_view name;
  std::string_view contents;
};

inline std::string_view contentsOf(std::span<const EmbeddedFile> files, std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) {
      return file.contents;
    }
  }
  throw std::logic_error("this build lacks " + std::string(name));
}

} // namespace curlscape
