#pragma once

#include <ctime>
#include <optional>
#include <vector>

#include "curlscape/io/files.h"

/// All that differs between systems. os/posix.cpp and os/windows.cpp each implement it. Text is
/// always UTF-8. Unless it says otherwise, a function that fails sets errno.
namespace curlscape::os {

// Files.

File openExisting(const Path& path);
/// Fails with EEXIST if the name is taken.
File createNew(const Path& path);
bool isWritable(const Path& path);
/// The bytes read, 0 at the end, or -1. It waits only if nothing has arrived.
std::ptrdiff_t readSome(std::FILE* file, std::span<char> buffer);
std::uint64_t tell(std::FILE* file);
bool seek(std::FILE* file, std::uint64_t position);
/// Waits until what has been flushed is on the disk.
bool sync(std::FILE* file);
/// Renames over any old file, in one step that outlasts a power cut.
bool replace(const Path& from, const Path& to);

// Places.

/// Nothing if the variable is not set, or is empty.
std::optional<Path> pathFromEnvironment(const char* name);
Path homeFolder();
/// Where programs keep what should come back the next time.
Path stateFolder();
Path picturesFolder();
/// The roots of the drives, where the system has drive letters.
std::vector<Path> drives();

// The process.

/// Call it first. It makes the standard streams carry bytes unchanged, and returns the arguments.
std::vector<std::string> startProgram(int count, const char* const* words);
/// Has the allocator keep large blocks for the next rebuild. Fresh pages would take a quarter of
/// it.
void keepFreedMemory();

/// Call it after glfwInit(). GLFW unloads Windows's gamepad library when it ends, and Wine's copy
/// then still has a thread running in it.
void keepGamepadLibrary();
int processId();
/// It is true if that cannot be told.
bool isRunning(int id);
/// Differs between machines, and containers, that number their processes apart.
std::string processNamespace();
std::tm localTime(std::time_t time);
/// For stdin, stdout or stderr.
bool isTerminal(std::FILE* stream);
/// The keys that end typed input.
std::string_view endOfInputKeys();

/// From now on Ctrl+C, a closed terminal and a request to end call `handler`, which must do no more
/// than a signal handler may.
void onStopRequest(void (*handler)());
/// From now on they end the process again.
void forgetStopRequests();
/// Ends the process as that request would have, which the shell expects.
void dieOfStopRequest();
/// A write to a pipe whose reader has gone then fails, and does not end the process.
void surviveClosedPipes();

/// True if the program was started by a click, not from a terminal or a script.
bool isStartedFromDesktop();
/// Closes a console that was opened only for this program.
void closeOwnConsole();
/// Shows a message in a window, if there is no console left to print it on.
void alertIfNoConsole(const std::string& message);

/// Another program, started with no shell.
struct Child {
  File input; ///< A pipe to its standard input. It is null if the program could not be started.
  std::intptr_t handle = 0;
};
/// The first word is looked for in PATH, and on Windows beside this program. What it prints goes to
/// the file `log`. It inherits none of the files that were opened here.
Child startChild(const std::vector<std::string>& words, const Path& log);
/// It does not wait. endChild() must still follow.
bool hasEnded(const Child& child);
/// Closes its input, waits for it, and returns its exit code. With `kill`, it is ended first.
int endChild(Child& child, bool kill);

/// Whether the machine has a graphics card, whatever OpenGL makes of it.
bool hasGpu();

} // namespace curlscape::os
