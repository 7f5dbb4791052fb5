// Linked into the sanitized program. Mesa's driver keeps caches in its globals, which would look
// like leaks once it was unloaded. It stays loaded instead, so no leak report is suppressed.

extern "C" int dlclose(void* /*library*/) { return 0; }
