#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace curlscape::test {

/// A new folder that goes, with its contents, at the end of the test.
class TempFolder {
public:
  TempFolder() : TempFolder("") {}
  /// `mark` becomes part of its name.
  explicit TempFolder(const std::string& mark);
  ~TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& contents) const;

  /// Sorted, hidden ones too.
  [[nodiscard]] std::vector<std::string> names() const;

private:
  std::filesystem::path path_;
};

/// Empty if there is no such file.
std::string contentsOf(const std::filesystem::path& file);

} // namespace curlscape::test
