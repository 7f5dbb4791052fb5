#pragma once

#include <fmt/format.h>

#include "curlscape/io/files.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Formats a file of a known number of records, whatever the locale, and reports progress.
class RecordWriter {
public:
  RecordWriter(Sink& file, std::size_t records, Progress& progress)
      : file_(file), records_(records), progress_(progress) {}

  template <typename... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(fmt::appender(buffer_), format, std::forward<Values>(values)...);
    endRecord();
  }

  /// Values as they lie in memory, with no padding between them.
  template <typename... Values> void pack(const Values&... values) {
    (buffer_.append(std::string_view(reinterpret_cast<const char*>(&values), sizeof(values))), ...);
    endRecord();
  }

  void flush() {
    file_.write({buffer_.data(), buffer_.size()});
    buffer_.clear();
  }

private:
  void endRecord() {
    if (++written_ % 4096 == 0) {
      progress_.report(static_cast<double>(written_) / static_cast<double>(records_));
      flush();
    }
  }

  Sink& file_;
  std::size_t records_;
  std::size_t written_ = 0;
  Progress& progress_;
  fmt::memory_buffer buffer_;
};

} // namespace curlscape
