#include "curlscape/cli/commands.h"

int main(int argc, char** argv) { return curlscape::cli::run(argc, argv); }
