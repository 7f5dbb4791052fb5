#include "curlscape/io/files.h"

#include <array>
#include <atomic>
#include <cerrno>
#include <ctime>

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

namespace fs = std::filesystem;

std::string systemReason() { return std::generic_category().message(errno); }

Path followLinks(Path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

} // namespace

File openToRead(const Path& path) {
  File file(std::fopen(path.c_str(), "rb"));
  if (!file) {
    throw InputError(fmt::format("cannot read {}: {}.", path.string(), systemReason()));
  }
  return file;
}

std::string readBytes(std::FILE* file, std::size_t most, std::string_view name) {
  std::string bytes;
  std::array<char, 16384> block{};
  while (bytes.size() < most && std::feof(file) == 0) {
    const std::size_t wanted = std::min(block.size(), most - bytes.size());
    bytes.append(block.data(), std::fread(block.data(), 1, wanted, file));
    if (std::ferror(file) != 0) {
      throw InputError(fmt::format("cannot read {}: {}.", name, systemReason()));
    }
  }
  return bytes;
}

std::string_view readAvailable(std::FILE* file, std::span<char> buffer, std::string_view name) {
  ssize_t count = 0;
  do {
    count = read(fileno(file), buffer.data(), buffer.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) {
    throw InputError(fmt::format("cannot read {}: {}.", name, systemReason()));
  }
  return {buffer.data(), static_cast<std::size_t>(count)};
}

void StandardOutput::write(std::string_view bytes) {
  if (!bytes.empty() && (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() ||
                         std::fflush(stdout) != 0)) {
    throw std::runtime_error(fmt::format("cannot write to stdout: {}.", systemReason()));
  }
}

std::string extensionOf(const Path& path) { return lowerCase(path.extension().string()); }

Path timestampedPath(const Path& folder, std::string_view stem, std::string_view extension) {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  std::array<char, 32> stamp{};
  std::strftime(stamp.data(), stamp.size(), "%Y%m%d-%H%M%S", &local);
  Path path = folder / fmt::format("{}-{}{}", stem, stamp.data(), extension);
  std::error_code error;
  for (int copy = 2; fs::exists(path, error); ++copy) {
    path = folder / fmt::format("{}-{}_{}{}", stem, stamp.data(), copy, extension);
  }
  return path;
}

AtomicFile::AtomicFile(Path path) : path_(std::move(path)), target_(followLinks(path_)) {
  std::error_code error;
  const fs::file_status old = fs::status(target_, error);
  if (error == std::errc::filename_too_long) {
    fail(error.message());
  }
  if (fs::exists(old)) {
    if (!fs::is_regular_file(old)) {
      fail(fs::is_directory(old) ? "it is a folder" : "it is not an ordinary file");
    }
    if (access(target_.c_str(), W_OK) != 0) {
      failWithErrno(); // A rename would go past the file's write protection.
    }
  }
  static std::atomic<unsigned> serial = 0;
  do {
    temporary_ = target_.parent_path() / fmt::format(".curlscape-{}-{}.tmp", getpid(), serial++);
    file_.reset(std::fopen(temporary_.c_str(), "wbx"));
  } while (!file_ && errno == EEXIST);
  if (!file_) {
    if (errno == ENOENT) {
      const Path folder = target_.parent_path();
      fail(fs::is_directory(folder, error) ? "its folder takes no new files"
                                           : fmt::format("there is no folder {}", folder.string()));
    }
    failWithErrno();
  }
  if (fs::exists(old)) {
    fs::permissions(temporary_, old.permissions(), error);
  }
}

AtomicFile::~AtomicFile() {
  file_.reset();
  if (!temporary_.empty()) {
    std::error_code ignored;
    fs::remove(temporary_, ignored);
  }
}

void AtomicFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
    failWithErrno();
  }
}

std::uint64_t AtomicFile::position() const { return ftello(file_.get()); }

void AtomicFile::seek(std::uint64_t position) {
  if (fseeko(file_.get(), static_cast<off_t>(position), SEEK_SET) != 0) {
    failWithErrno();
  }
}

void AtomicFile::close() {
  // Without the sync, a power cut could leave the new name on a file with nothing in it.
  if (file_ &&
      (std::fflush(file_.get()) != 0 || (fsync(fileno(file_.get())) != 0 && errno != EINVAL))) {
    failWithErrno();
  }
  if (file_ && std::fclose(file_.release()) != 0) {
    failWithErrno();
  }
}

void AtomicFile::commit() {
  close();
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) {
    failWithErrno();
  }
  temporary_.clear();
  // The file is in place by now, so a folder that cannot be synced is no failure.
  const Path folder = target_.has_parent_path() ? target_.parent_path() : ".";
  if (const int handle = open(folder.c_str(), O_RDONLY); handle >= 0) {
    fsync(handle);
    ::close(handle);
  }
}

void AtomicFile::fail(std::string_view reason) const {
  throw std::runtime_error(fmt::format("cannot write {}: {}.", path_.string(), reason));
}

void AtomicFile::failWithErrno() const { fail(systemReason()); }

void writeFile(const Path& path, std::string_view contents) {
  AtomicFile file(path);
  file.write(contents);
  file.commit();
}

} // namespace curlscape
