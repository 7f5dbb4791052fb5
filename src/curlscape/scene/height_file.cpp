#include "curlscape/scene/height_file.h"

namespace curlscape {

Layer fittedToMended(Layer layer, const HeightFile& file) {
  if (file.unmended && expectsUnmended(layer, file)) {
    layer.height /= file.unmended->max - file.unmended->min;
    layer.base -= layer.height * file.unmended->min;
  }
  return layer;
}

} // namespace curlscape
