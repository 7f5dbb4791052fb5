#include "window/drop.h"

#include <memory>
#include <stdexcept>

#include <X11/Xlib.h>

#include "support/waiting.h"

namespace curlscape::test {

void dropUri(const std::string& displayName, unsigned long target, const std::string& uri) {
  const std::unique_ptr<Display, int (*)(Display*)> connection(XOpenDisplay(displayName.c_str()),
                                                               XCloseDisplay);
  Display* display = connection.get();
  if (display == nullptr) {
    throw std::runtime_error("cannot open display " + displayName);
  }
  const auto atom = [&](const char* name) { return XInternAtom(display, name, False); };
  const Window source =
      XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
  const auto send = [&](const char* message, unsigned long first, unsigned long second) {
    XEvent event{};
    event.xclient = {
        .type = ClientMessage, .window = target, .message_type = atom(message), .format = 32};
    event.xclient.data.l[0] = static_cast<long>(source);
    event.xclient.data.l[1] = static_cast<long>(first);
    event.xclient.data.l[2] = static_cast<long>(second);
    XSendEvent(display, target, False, NoEventMask, &event);
  };
  const auto receive = [&](int type) {
    XEvent event{};
    if (!eventually([&] { return XCheckTypedEvent(display, type, &event) == True; })) {
      throw std::runtime_error("the window did not take the drop");
    }
    return event;
  };

  constexpr unsigned long version5 = 5UL << 24;
  XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
  send("XdndEnter", version5, atom("text/uri-list"));
  send("XdndDrop", 0, CurrentTime);

  const XSelectionRequestEvent request = receive(SelectionRequest).xselectionrequest;
  const std::string list = uri + "\r\n";
  XChangeProperty(display, request.requestor, request.property, request.target, 8, PropModeReplace,
                  reinterpret_cast<const unsigned char*>(list.data()),
                  static_cast<int>(list.size()));
  XEvent reply{};
  reply.xselection = {.type = SelectionNotify,
                      .requestor = request.requestor,
                      .selection = request.selection,
                      .target = request.target,
                      .property = request.property,
                      .time = request.time};
  XSendEvent(display, request.requestor, False, NoEventMask, &reply);
  receive(ClientMessage); // XdndFinished.
}

} // namespace curlscape::test
