#pragma once

#include <nlohmann/json.hpp>

#include "cli/program.h"

namespace curlscape::test {

/// Tests that export maps and read them back.
class Maps : public Program {
protected:
  std::string write(const std::string& product, const std::string& name,
                    const Words& more = {}) const {
    return succeeds(Words{"export", product, lopsided, "-o", name, "--size", "33"} + more);
  }

  /// Height and slopes at a sample of a map whose first row is north.
  [[nodiscard]] std::vector<double> groundAt(int column, int row) const {
    return sample({"surface", lopsided}, {column / 32.0 - 0.5, 0.5 - row / 32.0});
  }

  [[nodiscard]] double number(const std::string& map, const std::string& pointer) const {
    return nlohmann::json::parse(contentsOf(folder / (map + ".json")))
        .at(nlohmann::json::json_pointer(pointer));
  }

  [[nodiscard]] std::vector<int> raw(const std::string& name) const {
    const std::string bytes = contentsOf(folder / name);
    std::vector<int> samples;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
      samples.push_back(static_cast<unsigned char>(bytes[i]) +
                        256 * static_cast<unsigned char>(bytes[i + 1]));
    }
    return samples;
  }

  /// What a command that succeeds prints on stderr.
  [[nodiscard]] std::string warningsOf(const Words& words) const {
    const Outcome outcome = run(command(Words{"export"} + words));
    EXPECT_EQ(outcome.code, 0) << outcome.err;
    return outcome.err;
  }

  static constexpr std::pair<int, int> places[] = {{0, 0}, {32, 3}, {7, 32}, {21, 12}};
};

} // namespace curlscape::test
