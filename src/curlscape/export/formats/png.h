#pragma once

#include <exception>

#include <glm/vec2.hpp>

#include "curlscape/io/files.h"

struct png_struct_def;
struct png_info_def;

namespace curlscape {

/// Grey16 takes 16-bit samples. The others take PackedColor, and only SrgbAlpha keeps its alpha.
enum class PngLayout : std::uint8_t { Grey16, Linear, Srgb, SrgbAlpha };

/// Streams a PNG through libpng, top row first.
class PngWriter {
public:
  PngWriter(AtomicFile& file, glm::ivec2 size, PngLayout layout, std::string sceneText = {});

  void writeRows(std::span<const std::byte> rows);
  void finish();

private:
  struct Handles {
    png_struct_def* png = nullptr;
    png_info_def* info = nullptr;

    Handles();
    ~Handles();
    Handles(const Handles&) = delete;
    Handles& operator=(const Handles&) = delete;
  };

  void rethrow() const;

  AtomicFile& file_;
  std::size_t rowBytes_;
  std::exception_ptr failure_; ///< Kept until libpng's C code has returned.
  Handles handles_;
};

} // namespace curlscape
