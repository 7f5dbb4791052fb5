#include "waits/screen.h"

#include <csignal>
#include <span>
#include <stdexcept>

#include <X11/XWDFile.h>
#include <X11/Xlib.h>
#include <X11/extensions/XTest.h>
#include <arpa/inet.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/waiting.h"

namespace curlscape::waits {

struct Screen::Connection {
  Connection(const std::string& name, const std::string& framebuffer)
      : display(XOpenDisplay(name.c_str())), size(std::filesystem::file_size(framebuffer)) {
    const int file = open(framebuffer.c_str(), O_RDONLY);
    memory = mmap(nullptr, size, PROT_READ, MAP_SHARED, file, 0);
    close(file);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how MAP_FAILED is defined.
    if (display == nullptr || memory == MAP_FAILED) {
      throw std::runtime_error("cannot reach Xvfb");
    }
    const auto* header = static_cast<const XWDFileHeader*>(memory);
    rowBytes = ntohl(header->bytes_per_line);
    pixels = static_cast<const std::uint8_t*>(memory) + ntohl(header->header_size) +
             ntohl(header->ncolors) * sizeof(XWDColor);
  }
  ~Connection() {
    munmap(memory, size);
    XCloseDisplay(display);
  }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  Display* display;
  std::size_t size, rowBytes = 0;
  void* memory = nullptr;
  const std::uint8_t* pixels = nullptr;
};

Screen::Screen()
    : server_({"Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp",
               "-noreset", "-nocursor", "-fbdir", folder_.path()}) {
  if (!test::eventually([&] { return server_.outputSoFar().ends_with('\n'); })) {
    throw std::runtime_error("Xvfb did not start");
  }
  name_ = ":" + std::to_string(std::stoi(server_.outputSoFar()));
  connection_ = std::make_unique<Connection>(name_, folder_ / "Xvfb_screen0");
}

Screen::~Screen() {
  connection_.reset();
  server_.stop(SIGTERM);
}

Box Screen::window() const {
  Display* display = connection_->display;
  Window root = 0;
  Window parent = 0;
  Window* children = nullptr;
  unsigned count = 0;
  XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
  Box largest;
  for (const Window child : std::span(children, count)) {
    XWindowAttributes found;
    if (XGetWindowAttributes(display, child, &found) != 0 && found.width > largest.width) {
      largest = {found.x, found.y, found.width, found.height};
    }
  }
  XFree(children);
  return largest;
}

void Screen::movePointer(int x, int y) {
  XTestFakeMotionEvent(connection_->display, 0, x, y, CurrentTime);
  XFlush(connection_->display);
}

void Screen::setButton(unsigned button, bool isDown) {
  XTestFakeButtonEvent(connection_->display, button, isDown ? True : False, CurrentTime);
  XFlush(connection_->display);
}

std::vector<std::uint8_t> Screen::glance(const Box& box) const {
  constexpr std::size_t stride = 17;
  std::vector<std::uint8_t> bytes;
  const std::size_t left = box.left;
  const std::size_t top = box.top;
  for (std::size_t y = top; y < top + box.height; y += stride) {
    for (std::size_t x = left; x < left + box.width; x += stride) {
      const std::uint8_t* pixel = connection_->pixels + y * connection_->rowBytes + 4 * x;
      bytes.insert(bytes.end(), pixel, pixel + 3);
    }
  }
  return bytes;
}

} // namespace curlscape::waits
