#pragma once

#include "curlscape/io/files.h"

namespace curlscape {

enum class ExrChannels : std::uint8_t { Grey, Rgb };

/// Streams a square float32 OpenEXR picture, top row first. RGB holds each value three times.
class ExrWriter {
public:
  ExrWriter(AtomicFile& file, int size, ExrChannels channels);
  ~ExrWriter();
  ExrWriter(const ExrWriter&) = delete;
  ExrWriter& operator=(const ExrWriter&) = delete;

  void writeRows(std::span<const float> rows);
  void finish();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace curlscape
