#pragma once

namespace curlscape {

/// Lets the elevation module read .bmp, .tga and .webp. They are kept apart, so that a program that
/// links the library needs neither stb_image nor libwebp. Call it before any file is read.
void addHeightmapCodecs();

} // namespace curlscape
