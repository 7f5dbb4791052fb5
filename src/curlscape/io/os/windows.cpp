#ifdef _WIN32

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <sstream>

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <shellapi.h>
#include <shlobj.h>

#include "curlscape/io/os.h"

namespace curlscape::os {
namespace {

std::atomic<void (*)()> stopHandler = nullptr;
UINT consoleCodePage = 0;
bool hasClosedConsole = false;

std::string toUtf8(const wchar_t* wide) {
  std::string text(WideCharToMultiByte(CP_UTF8, 0, wide, -1, nullptr, 0, nullptr, nullptr), '\0');
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text.data(), static_cast<int>(text.size()), nullptr,
                      nullptr);
  return text.c_str();
}

std::wstring toWide(const char* text) {
  std::wstring wide(MultiByteToWideChar(CP_UTF8, 0, text, -1, nullptr, 0), L'\0');
  MultiByteToWideChar(CP_UTF8, 0, text, -1, wide.data(), static_cast<int>(wide.size()));
  return wide.c_str();
}

Path knownFolder(REFKNOWNFOLDERID id) {
  wchar_t* name = nullptr;
  Path folder = SUCCEEDED(SHGetKnownFolderPath(id, KF_FLAG_CREATE, nullptr, &name)) ? name : L".";
  CoTaskMemFree(name);
  return folder;
}

/// As CommandLineToArgvW() reads it back.
std::wstring quotedArgument(const std::string& word) {
  std::wstring text = L"\"";
  std::size_t slashes = 0;
  for (const wchar_t letter : toWide(word.c_str())) {
    text.append(letter == L'"' ? slashes + 1 : 0, L'\\').push_back(letter);
    slashes = letter == L'\\' ? slashes + 1 : 0;
  }
  return text.append(slashes, L'\\') + L"\" ";
}

/// Beside this program, or in PATH. CreateProcessW() would try the current folder before PATH, and
/// run a file that came with somebody's scene.
std::optional<Path> findProgram(const std::string& name) {
  std::wstring folders(MAX_PATH * 4, L'\0');
  folders.resize(GetModuleFileNameW(nullptr, folders.data(), static_cast<DWORD>(folders.size())));
  folders = Path(folders).parent_path().wstring() + L';' +
            pathFromEnvironment("PATH").value_or(Path()).wstring();
  std::erase(folders, L'"');
  std::wistringstream list(folders);
  for (std::wstring folder; std::getline(list, folder, L';');) {
    const Path file = Path(folder) / (toWide(name.c_str()) + L".exe");
    if (std::error_code error; file.has_root_directory() && is_regular_file(file, error)) {
      return file;
    }
  }
  return std::nullopt;
}

/// The child inherits the standard handles of `start`, and no others.
bool createProcess(const Path& program, std::wstring line, const STARTUPINFOW& start,
                   PROCESS_INFORMATION& process) {
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<std::byte> memory(size);
  STARTUPINFOEXW extended{start, reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(memory.data())};
  extended.StartupInfo.cb = sizeof extended;
  if (InitializeProcThreadAttributeList(extended.lpAttributeList, 1, 0, &size) == 0) {
    return false;
  }
  std::array handles = {start.hStdInput, start.hStdError};
  const bool isStarted =
      UpdateProcThreadAttribute(extended.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                handles.data(), sizeof handles, nullptr, nullptr) != 0 &&
      CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                     CREATE_NO_WINDOW | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr,
                     &extended.StartupInfo, &process) != 0;
  DeleteProcThreadAttributeList(extended.lpAttributeList);
  return isStarted;
}

BOOL WINAPI onConsoleEvent(DWORD event) {
  stopHandler.load()();
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
    Sleep(INFINITE); // Returning would end the process before it has tidied up.
  }
  return TRUE;
}

} // namespace

File openExisting(const Path& path) { return File(_wfopen(path.c_str(), L"rbN")); }

// MinGW's fopen() has no "x".
File createNew(const Path& path) {
  const int handle = _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT,
                            _S_IREAD | _S_IWRITE);
  return File(handle < 0 ? nullptr : _fdopen(handle, "wb"));
}

bool isWritable(const Path& path) {
  constexpr int mayWrite = 2;
  return _waccess(path.c_str(), mayWrite) == 0;
}

std::ptrdiff_t readSome(std::FILE* file, std::span<char> buffer) {
  constexpr std::size_t mostFromConsole = 16384; // Older consoles refuse larger reads.
  const std::size_t most =
      file == stdin && isTerminal(file) ? std::min(buffer.size(), mostFromConsole) : buffer.size();
  return _read(_fileno(file), buffer.data(), static_cast<unsigned>(most));
}

std::uint64_t tell(std::FILE* file) { return _ftelli64(file); }

bool seek(std::FILE* file, std::uint64_t position) {
  return _fseeki64(file, static_cast<std::int64_t>(position), SEEK_SET) == 0;
}

bool sync(std::FILE* file) { return _commit(_fileno(file)) == 0; }

bool replace(const Path& from, const Path& to) {
  // A virus scanner or the indexer may hold either file open for a moment.
  constexpr int attempts = 20;
  constexpr DWORD pauseMilliseconds = 25;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) {
      return true;
    }
    const DWORD error = GetLastError();
    if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION) {
      errno = error == ERROR_DISK_FULL ? ENOSPC : EINVAL;
      return false;
    }
    Sleep(pauseMilliseconds);
  }
  errno = EBUSY;
  return false;
}

std::optional<Path> pathFromEnvironment(const char* name) {
  const wchar_t* value = _wgetenv(toWide(name).c_str());
  return value != nullptr && *value != 0 ? std::optional<Path>(value) : std::nullopt;
}

Path homeFolder() { return knownFolder(FOLDERID_Profile); }
Path stateFolder() { return knownFolder(FOLDERID_LocalAppData); }
Path picturesFolder() { return knownFolder(FOLDERID_Pictures); }

std::vector<Path> drives() {
  std::vector<Path> roots;
  const DWORD present = GetLogicalDrives();
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    if ((present >> (letter - 'A') & 1) != 0) {
      roots.emplace_back(std::string{letter, ':', '\\'});
    }
  }
  return roots;
}

std::vector<std::string> startProgram(int /*count*/, const char* const* /*words*/) {
#ifdef _MSC_VER
  std::setlocale(LC_CTYPE, ".UTF8"); // For its std::filesystem. MinGW's always takes UTF-8.
#endif
  for (std::FILE* stream : {stdin, stdout, stderr}) {
    if (!isTerminal(stream)) {
      _setmode(_fileno(stream), _O_BINARY);
    }
  }
  consoleCodePage = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { SetConsoleOutputCP(consoleCodePage); });

  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words(count);
  std::transform(wide, wide + count, words.begin(), toUtf8);
  LocalFree(wide);
  return words;
}

void keepFreedMemory() {}

void keepGamepadLibrary() {
  HMODULE library = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN, L"xinput1_4.dll", &library);
}

int processId() { return static_cast<int>(GetCurrentProcessId()); }

bool isRunning(int id) {
  HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, id);
  if (process == nullptr) {
    return GetLastError() != ERROR_INVALID_PARAMETER;
  }
  const bool hasEnded = WaitForSingleObject(process, 0) == WAIT_OBJECT_0;
  CloseHandle(process);
  return !hasEnded;
}

std::string processNamespace() {
  return pathFromEnvironment("COMPUTERNAME").value_or(Path()).string();
}

std::tm localTime(std::time_t time) {
  std::tm local{};
  localtime_s(&local, &time);
  return local;
}

// _isatty() is true for NUL too.
bool isTerminal(std::FILE* stream) {
  DWORD mode = 0;
  const DWORD which = stream == stdin    ? STD_INPUT_HANDLE
                      : stream == stdout ? STD_OUTPUT_HANDLE
                                         : STD_ERROR_HANDLE;
  return GetConsoleMode(GetStdHandle(which), &mode) != 0;
}

std::string_view endOfInputKeys() { return "Ctrl+Z and Enter"; }

void onStopRequest(void (*handler)()) {
  stopHandler = handler;
  forgetStopRequests(); // Or it would be called twice.
  SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

void forgetStopRequests() { SetConsoleCtrlHandler(onConsoleEvent, FALSE); }

void dieOfStopRequest() { std::exit(static_cast<int>(STATUS_CONTROL_C_EXIT)); }
void surviveClosedPipes() {}

// A click gives the program a console of its own, or, as its manifest asks, none.
bool isStartedFromDesktop() {
  std::array<DWORD, 2> sharers{};
  const DWORD count = GetConsoleProcessList(sharers.data(), sharers.size());
  const bool isRedirected =
      !isTerminal(stdout) && GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) != FILE_TYPE_UNKNOWN;
  return hasClosedConsole || (count <= 1 && !isRedirected);
}

void closeOwnConsole() {
  if (isStartedFromDesktop()) {
    // Their handles die with the console, and the numbers may be given to a file.
    for (std::FILE* stream : {stdout, stderr}) {
      (void)std::freopen("NUL", "w", stream);
    }
    FreeConsole();
    hasClosedConsole = true;
  }
}

void alertIfNoConsole(const std::string& message) {
  if (hasClosedConsole) {
    MessageBoxW(nullptr, toWide(message.c_str()).c_str(), L"curlscape", MB_OK | MB_ICONERROR);
  }
}

Child startChild(const std::vector<std::string>& words, const Path& log) {
  const std::optional<Path> program = findProgram(words.front());
  if (!program) {
    errno = ENOENT;
    return {};
  }
  std::wstring line;
  for (const std::string& word : words) {
    line += quotedArgument(word);
  }
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  STARTUPINFOW start{};
  start.dwFlags = STARTF_USESTDHANDLES;
  HANDLE input = nullptr;
  if (CreatePipe(&start.hStdInput, &input, &inherited, 0) == 0) {
    errno = EMFILE;
    return {};
  }
  SetHandleInformation(input, HANDLE_FLAG_INHERIT, 0); // Or the child would never see it end.
  start.hStdOutput = start.hStdError =
      CreateFileW(log.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                  OPEN_EXISTING, 0, nullptr);
  PROCESS_INFORMATION process{};
  const bool isStarted = createProcess(*program, line, start, process);
  CloseHandle(start.hStdInput);
  CloseHandle(start.hStdError);
  if (!isStarted) {
    CloseHandle(input);
    errno = ENOEXEC;
    return {};
  }
  CloseHandle(process.hThread);
  return {File(_fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(input), _O_BINARY), "wb")),
          reinterpret_cast<std::intptr_t>(process.hProcess)};
}

bool hasEnded(const Child& child) {
  auto* process = reinterpret_cast<HANDLE>(child.handle); // NOLINT(performance-no-int-to-ptr)
  return WaitForSingleObject(process, 0) != WAIT_TIMEOUT;
}

int endChild(Child& child, bool kill) {
  auto* process = reinterpret_cast<HANDLE>(child.handle); // NOLINT(performance-no-int-to-ptr)
  if (kill) {
    TerminateProcess(process, 1);
  }
  child.input.reset();
  WaitForSingleObject(process, INFINITE);
  DWORD code = 1;
  GetExitCodeProcess(process, &code);
  CloseHandle(process);
  return static_cast<int>(code);
}

bool hasGpu() {
  DISPLAY_DEVICEW device{};
  device.cb = sizeof device;
  for (DWORD index = 0; EnumDisplayDevicesW(nullptr, index, &device, 0); ++index) {
    for (const wchar_t* vendor :
         {L"VEN_10DE", L"VEN_1002", L"VEN_8086"}) { // NVIDIA, AMD and Intel.
      if (std::wstring_view(device.DeviceID).find(vendor) != std::wstring_view::npos) {
        return true;
      }
    }
  }
  return false;
}

} // namespace curlscape::os

curlscape::Path curlscape::pathFromUtf8(std::string_view text) {
  return os::toWide(std::string(text).c_str());
}

#endif
