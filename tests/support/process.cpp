#include "support/process.h"

#include <csignal>
#include <sstream>
#include <utility>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/waiting.h"

namespace curlscape::test {

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string programUnderTest(const char* built) {
  const char* other = std::getenv("CURLSCAPE_PROGRAM");
  return other != nullptr ? other : built;
}

Process::Process(const Words& words, const std::string& input) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, streams_.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 1, streams_.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&files, 2, streams_.write("err", "").c_str(), O_WRONLY, 0);
  std::vector<char*> pointers;
  for (const std::string& word : words) {
    pointers.push_back(const_cast<char*>(word.c_str()));
  }
  pointers.push_back(nullptr);
  const int error = posix_spawnp(&id_, pointers[0], &files, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    throw std::runtime_error("cannot start " + words[0]);
  }
}

Process::~Process() {
  if (id_ != 0) {
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }
}

Outcome Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), outputSoFar(),
          contentsOf(streams_ / "err")};
}

Outcome Process::stop(int signal) {
  kill(id_, signal);
  const auto hasEnded = [this] {
    siginfo_t child{};
    return waitid(P_PID, id_, &child, WEXITED | WNOHANG | WNOWAIT) != 0 || child.si_pid != 0;
  };
  if (!eventually(hasEnded)) {
    kill(id_, SIGKILL);
  }
  return wait();
}

std::string outputOf(const Words& words, const std::string& input) {
  const Outcome outcome = run(words, input);
  if (outcome.code != 0) {
    throw std::runtime_error(words[0] + " ended with " + std::to_string(outcome.code) + ": " +
                             outcome.err + outcome.out);
  }
  return outcome.out;
}

std::vector<std::vector<double>> rowsOf(const std::string& csv) {
  std::vector<std::vector<double>> rows;
  std::istringstream lines(csv.substr(csv.find('\n') + 1));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) {
      rows.back().push_back(std::stod(cell));
    }
  }
  return rows;
}

} // namespace curlscape::test
