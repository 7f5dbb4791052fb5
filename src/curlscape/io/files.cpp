#include "curlscape/io/files.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <ctime>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/os.h"
#include "curlscape/io/temporaries.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

namespace fs = std::filesystem;

std::string systemReason() {
  return errno == EBUSY ? "another program is using it" : std::generic_category().message(errno);
}

Path followLinks(Path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

} // namespace

File openToRead(const Path& path) {
  std::error_code error;
  if (fs::is_directory(path, error)) {
    throw InputError(fmt::format("cannot read {}: it is a folder.", path.string()));
  }
  File file = os::openExisting(path);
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
  const std::ptrdiff_t count = os::readSome(file, buffer);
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

FileStamp stampOf(const Path& file) {
  std::error_code error;
  const FileStamp stamp{last_write_time(file, error), file_size(file, error)};
  return error ? FileStamp{} : stamp;
}

std::string extensionOf(const Path& path) { return lowerCase(path.extension().string()); }

Path timestampedPath(const Path& folder, std::string_view stem, std::string_view extension) {
  const std::tm local = os::localTime(std::time(nullptr));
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
    if (!os::isWritable(target_)) {
      failWithErrno(); // A rename would go past the file's write protection.
    }
  }
  detail::sweepTemporariesIn(target_.parent_path());
  do {
    temporary_ = detail::nextTemporaryIn(target_.parent_path());
    file_ = os::createNew(temporary_);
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

std::uint64_t AtomicFile::position() const { return os::tell(file_.get()); }

void AtomicFile::seek(std::uint64_t position) {
  if (!os::seek(file_.get(), position)) {
    failWithErrno();
  }
}

void AtomicFile::close() {
  // Without the sync, a power cut could leave the new name on a file with nothing in it.
  if (file_ && (std::fflush(file_.get()) != 0 || !os::sync(file_.get()))) {
    failWithErrno();
  }
  if (file_ && std::fclose(file_.release()) != 0) {
    failWithErrno();
  }
}

void AtomicFile::commit() {
  close();
  if (!os::replace(temporary_, target_)) {
    failWithErrno();
  }
  temporary_.clear();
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

void addFile(FileSet& files, const Path& path, std::string_view contents) {
  files.emplace_back(path).write(contents);
  files.back().close();
}

} // namespace curlscape
