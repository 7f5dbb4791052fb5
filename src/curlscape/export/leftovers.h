#pragma once

#include "curlscape/export/request.h"

namespace curlscape {

/// Warns of files from an earlier export that would pass for parts of this one, which writes
/// `written`. Call it before they are committed. Nothing is deleted.
void warnIfLeftovers(const ExportRequest& request, const std::vector<Path>& written,
                     Warnings& warnings);

} // namespace curlscape
