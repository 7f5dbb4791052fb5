#pragma once

#include <span>

#include <zlib.h>

/// Otherwise nearly every change would stop at its chunk's checksum.
inline void mendChecksums(std::span<unsigned char> chunks) {
  for (std::size_t at = 0; at + 12 <= chunks.size();) {
    const std::size_t length =
        std::size_t{chunks[at]} << 24 | chunks[at + 1] << 16 | chunks[at + 2] << 8 | chunks[at + 3];
    if (length > chunks.size() - at - 12) {
      return;
    }
    const auto sum = crc32(0, &chunks[at + 4], length + 4);
    at += 8 + length;
    for (int shift = 24; shift >= 0; shift -= 8) {
      chunks[at++] = static_cast<unsigned char>(sum >> shift);
    }
  }
}
