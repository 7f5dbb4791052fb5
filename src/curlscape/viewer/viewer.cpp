#include "curlscape/viewer/viewer.h"
namespace curlscape {
void runViewer(const ViewerOptions&) {}
} // namespace curlscape
