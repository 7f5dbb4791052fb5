#ifndef _WIN32

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "curlscape/io/os.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef __APPLE__
extern char** environ;
#endif

curlscape::Path curlscape::pathFromUtf8(std::string_view text) { return text; }

namespace curlscape::os {
namespace {

#ifdef __APPLE__
constexpr bool isMac = true;
#else
constexpr bool isMac = false;
#endif

std::atomic<void (*)()> stopHandler = nullptr;
std::atomic<int> caughtSignal = 0;

void onSignal(int number) {
  caughtSignal = number;
  stopHandler.load()();
}

} // namespace

File openExisting(const Path& path) { return File(std::fopen(path.c_str(), "rbe")); }
File createNew(const Path& path) { return File(std::fopen(path.c_str(), "wbxe")); }
bool isWritable(const Path& path) { return access(path.c_str(), W_OK) == 0; }

std::ptrdiff_t readSome(std::FILE* file, std::span<char> buffer) {
  ssize_t count = 0;
  do {
    count = read(fileno(file), buffer.data(), buffer.size());
  } while (count < 0 && errno == EINTR);
  return count;
}

std::uint64_t tell(std::FILE* file) { return ftello(file); }

bool seek(std::FILE* file, std::uint64_t position) {
  return fseeko(file, static_cast<off_t>(position), SEEK_SET) == 0;
}

// Some file systems have nothing to sync.
bool sync(std::FILE* file) { return fsync(fileno(file)) == 0 || errno == EINVAL; }

bool replace(const Path& from, const Path& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) {
    return false;
  }
  // The file is in place by now, so a folder that cannot be synced is no failure.
  const Path folder = to.has_parent_path() ? to.parent_path() : ".";
  if (const int handle = open(folder.c_str(), O_RDONLY | O_CLOEXEC); handle >= 0) {
    fsync(handle);
    close(handle);
  }
  return true;
}

std::optional<Path> pathFromEnvironment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != 0 ? std::optional<Path>(value) : std::nullopt;
}

Path homeFolder() { return pathFromEnvironment("HOME").value_or("."); }

Path stateFolder() {
  return homeFolder() / (isMac ? "Library/Application Support" : ".local/state");
}

Path picturesFolder() {
  // The desktop may have given it a name in the user's language.
  std::ifstream names(pathFromEnvironment("XDG_CONFIG_HOME").value_or(homeFolder() / ".config") /
                      "user-dirs.dirs");
  constexpr std::string_view key = "XDG_PICTURES_DIR=\"";
  constexpr std::string_view home = "$HOME/";
  for (std::string line; std::getline(names, line);) {
    if (line.starts_with(key) && line.ends_with('"') && line.size() > key.size() + 1) {
      const std::string folder = line.substr(key.size(), line.size() - key.size() - 1);
      return homeFolder() / (folder.starts_with(home) ? folder.substr(home.size()) : folder);
    }
  }
  return homeFolder() / "Pictures";
}

std::vector<Path> drives() { return {}; }

std::vector<std::string> startProgram(int count, const char* const* words) {
  std::signal(SIGXFSZ, SIG_IGN); // A limit on file size should fail a write, not kill us.
  return {words, words + count};
}

void keepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
  mallopt(M_TOP_PAD, 64 << 20); // Or each 64 MB heap of a worker thread goes back once it is empty.
#endif
}

void keepGamepadLibrary() {}

int processId() { return getpid(); }
bool isRunning(int id) { return kill(id, 0) == 0 || errno != ESRCH; }

std::string processNamespace() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  std::error_code notLinux;
  return host.data() + std::filesystem::read_symlink("/proc/self/ns/pid", notLinux).string();
}

std::tm localTime(std::time_t time) {
  std::tm local{};
  localtime_r(&time, &local);
  return local;
}

bool isTerminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }
std::string_view endOfInputKeys() { return "Ctrl+D"; }

void onStopRequest(void (*handler)()) {
  stopHandler = handler;
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, onSignal) == SIG_IGN && number == SIGHUP) {
      std::signal(number, SIG_IGN); // Under nohup.
    }
  }
}

void forgetStopRequests() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, SIG_DFL) == SIG_IGN) {
      std::signal(number, SIG_IGN);
    }
  }
}

void dieOfStopRequest() {
  std::signal(caughtSignal, SIG_DFL);
  std::raise(caughtSignal);
}

void surviveClosedPipes() { std::signal(SIGPIPE, SIG_IGN); }

// A launcher gives no terminal, and starts programs in the home folder, or on a Mac at the root.
bool isStartedFromDesktop() {
  std::error_code error;
  return !isTerminal(stdin) && !isTerminal(stdout) && !isTerminal(stderr) &&
         std::filesystem::equivalent(".", isMac ? Path("/") : homeFolder(), error);
}

void closeOwnConsole() {}
void alertIfNoConsole(const std::string& /*message*/) {}

Child startChild(const std::vector<std::string>& words, const Path& log) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    return {};
  }
  for (const int end : ends) {
    fcntl(end, F_SETFD, FD_CLOEXEC); // Or the child would never see its input end.
  }
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  pid_t id = 0;
  const int failure = posix_spawnp(&id, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[0]);
  if (failure != 0) {
    close(ends[1]);
    errno = failure;
    return {};
  }
  return {File(fdopen(ends[1], "wb")), id};
}

bool hasEnded(const Child& child) {
  siginfo_t info{};
  const int failure =
      waitid(P_PID, static_cast<id_t>(child.handle), &info, WEXITED | WNOHANG | WNOWAIT);
  return failure != 0 ? errno != EINTR : info.si_pid != 0;
}

int endChild(Child& child, bool kill) {
  const auto id = static_cast<pid_t>(child.handle);
  if (kill) {
    ::kill(id, SIGKILL);
  }
  child.input.reset();
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

bool hasGpu() {
  std::error_code error;
  // Mesa's drivers, NVIDIA's, and the one that Windows lends to Linux.
  for (const char* device : {"/dev/dri/renderD128", "/dev/nvidia0", "/dev/dxg"}) {
    if (std::filesystem::exists(device, error)) {
      return true;
    }
  }
  return isMac;
}

} // namespace curlscape::os

#endif
