#pragma once

#include <cstdint>
#include <cstdio>
#include <deque>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace curlscape {

using Path = std::filesystem::path;

/// Use it for all text that becomes a path: on Windows, Path's own constructor misreads UTF-8.
Path pathFromUtf8(std::string_view text);

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Throws InputError, with the system's reason, if the file cannot be read.
File openToRead(const Path& path);

/// Up to `most` further bytes. `name` is for the message if reading fails.
std::string readBytes(std::FILE* file, std::size_t most, std::string_view name);

/// What has arrived so far, up to the buffer's size, waiting only if there is nothing. It is empty
/// at the end. Do not mix it with buffered reads of the same file.
std::string_view readAvailable(std::FILE* file, std::span<char> buffer, std::string_view name);

/// Differs once a file has been written again. It is the default if there is no such file.
struct FileStamp {
  std::filesystem::file_time_type time{};
  std::uintmax_t size = 0;

  bool operator==(const FileStamp&) const = default;
};
FileStamp stampOf(const Path& file);

/// In lower case, with its dot.
std::string extensionOf(const Path& path);

/// `folder`/`stem`-DATE-TIME`extension`, with a further number if that name is taken.
Path timestampedPath(const Path& folder, std::string_view stem, std::string_view extension);

/// Somewhere to write to. Failures throw std::runtime_error with the system's reason.
class Sink {
public:
  Sink() = default;
  virtual ~Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;

  virtual void write(std::string_view bytes) = 0;
  /// Writes values as they lie in memory.
  template <typename Value> void writeRaw(std::span<Value> values) {
    write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
  }
};

class StandardOutput : public Sink {
public:
  void write(std::string_view bytes) override;
};

class MemorySink : public Sink {
public:
  void write(std::string_view bytes) override { contents += bytes; }

  std::string contents;
};

/// A file written under a temporary name. Until commit(), whatever is at the path stays whole, and
/// destruction leaves nothing behind. After it, the new file is on the disk, and outlasts a power
/// cut.
class AtomicFile : public Sink {
public:
  explicit AtomicFile(Path path);
  ~AtomicFile() override;
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes) override;

  [[nodiscard]] std::uint64_t position() const;
  void seek(std::uint64_t position);

  /// Ends the writing, so that a full disk shows before any file of a set is committed.
  void close();
  void commit();

  [[nodiscard]] const Path& path() const { return path_; }
  /// Where it lies until commit(), for another program to write.
  [[nodiscard]] const Path& temporaryPath() const { return temporary_; }

private:
  [[noreturn]] void fail(std::string_view reason) const;
  [[noreturn]] void failWithErrno() const;

  Path path_;
  Path target_; ///< The path with its links followed.
  Path temporary_;
  File file_;
};

void writeFile(const Path& path, std::string_view contents);

/// Files that are committed together, once all are whole.
using FileSet = std::deque<AtomicFile>;
/// Adds a whole file to the set.
void addFile(FileSet& files, const Path& path, std::string_view contents);

} // namespace curlscape
