#include "curlscape/io/files.h"

#include <csignal>
#include <functional>

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/messages.h"
#include "support/temp_folder.h"

namespace {
std::function<int(int)> onSync;
} // namespace

// It stands in for the C library's.
extern "C" int fsync(int handle) { return onSync ? onSync(handle) : 0; }

namespace curlscape::test {
namespace {

using Names = std::vector<std::string>;

TEST(AtomicFile, LeavesTheOldFileUntilTheCommit) {
  const TempFolder folder;
  const std::string path = folder.write("a.txt", "old");
  {
    AtomicFile abandoned(path);
    abandoned.write("new");
  }
  EXPECT_EQ(contentsOf(Path(path)), "old");
  EXPECT_EQ(folder.names(), Names{"a.txt"});
  writeFile(path, "new");
  EXPECT_EQ(contentsOf(Path(path)), "new");
  EXPECT_EQ(folder.names(), Names{"a.txt"});
}

TEST(AtomicFile, WritesThroughALink) {
  const TempFolder folder;
  std::filesystem::create_symlink(folder.write("real", "old"), folder / "link");
  writeFile(folder / "link", "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(contentsOf(Path(folder / "real")), "new");
}

TEST(AtomicFile, AFullDiskLeavesTheOldFileWhole) {
  const TempFolder folder;
  const std::string path = folder.write("a.txt", "old");
  std::signal(SIGXFSZ, SIG_IGN);
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tiny{100, before.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tiny);
  const std::string message = messageOf([&] { writeFile(path, std::string(1000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &before);
  EXPECT_NE(message.find("a.txt: File too large"), std::string::npos) << message;
  EXPECT_EQ(contentsOf(Path(path)), "old");
  EXPECT_EQ(folder.names(), Names{"a.txt"});
}

TEST(AtomicFile, AReadOnlyFolderLeavesTheOldFileWhole) {
  using std::filesystem::perms;
  const TempFolder folder;
  const std::string path = folder.write("a.txt", "old");
  permissions(folder.path(), static_cast<perms>(0555));
  const uid_t user = geteuid();
  constexpr uid_t nobody = 65534;
  ASSERT_EQ(seteuid(user == 0 ? nobody : user), 0); // Root may write anywhere.
  const std::string message = messageOf([&] { writeFile(path, "new"); });
  ASSERT_EQ(seteuid(user), 0);
  permissions(folder.path(), perms::owner_all);
  EXPECT_NE(message.find("Permission denied"), std::string::npos) << message;
  EXPECT_EQ(contentsOf(Path(path)), "old");
}

TEST(TimestampedPath, NeverNamesAFileThatExists) {
  const TempFolder folder;
  for (int i = 0; i < 5; ++i) {
    writeFile(timestampedPath(folder.path(), "shot", ".png"), "");
  }
  EXPECT_EQ(folder.names().size(), 5);
}

TEST(AtomicFile, SyncsTheFileBeforeTheRenameAndTheFolderAfterIt) {
  const TempFolder folder;
  const Path path = folder.write("a.txt", "old");
  Names synced;
  onSync = [&](int handle) {
    struct stat status {};
    fstat(handle, &status);
    synced.push_back(
        (S_ISDIR(status.st_mode) ? "folder" : std::to_string(status.st_size) + " bytes") +
        " over " + contentsOf(path));
    return 0;
  };
  writeFile(path, "newer");
  EXPECT_EQ(synced, (Names{"5 bytes over old", "folder over newer"}));
  onSync = [](int) { return errno = EIO, -1; };
  EXPECT_THROW(writeFile(path, "lost"), std::runtime_error);
  onSync = {};
  EXPECT_EQ(contentsOf(path), "newer");
}

} // namespace
} // namespace curlscape::test
