#pragma once

#include "support/temp_folder.h"

namespace curlscape::test {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second);

struct Outcome {
  int code = 0; ///< The exit code, or minus the signal that ended it.
  std::string out, err;
};

/// $CURLSCAPE_PROGRAM, which tests/windows/check sets, or else `built`.
std::string programUnderTest(const char* built);

/// A program started with no shell. Destruction kills it.
class Process {
public:
  explicit Process(const Words& words, const std::string& input = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  Outcome wait();
  /// A program that hangs on the signal is killed in the end.
  Outcome stop(int signal);
  [[nodiscard]] int id() const { return id_; }
  [[nodiscard]] std::string outputSoFar() const { return contentsOf(streams_ / "out"); }

private:
  TempFolder streams_;
  int id_ = 0;
};

inline Outcome run(const Words& words, const std::string& input = {}) {
  return Process(words, input).wait();
}

/// What a program prints. Throws, with its messages, if it fails.
std::string outputOf(const Words& words, const std::string& input = {});

/// The rows of numbers under a CSV's header.
std::vector<std::vector<double>> rowsOf(const std::string& csv);

} // namespace curlscape::test
