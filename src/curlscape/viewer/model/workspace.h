#pragma once

#include <optional>

#include "curlscape/viewer/model/document.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// A document, and the rules by which no work in it is lost.
class Workspace {
public:
  /// Starts from `source`, or else from the kept scene, or else from the first showpiece.
  Workspace(std::span<const Path> sources, const Path& stateFolder,
            Encoding encoding = Encoding::Auto);

  /// Unsaved work is first set aside in the state folder. Throws if it cannot be.
  void replaceWith(const Document& other);

  /// Reloads a file that was edited elsewhere. True if there was anything to tell.
  bool followFile();

  /// Brings the kept scene up to date. False, with a notice, if it is not safely on disk.
  bool keep();

  Notices notices;
  StateFolder state;
  Document document;

private:
  Document start(std::span<const Path> sources, Encoding encoding);

  std::optional<KeptScene> kept_;
  bool keepFailed_ = false;
};

} // namespace curlscape::viewer
