#pragma once

#include "curlscape/cli/arguments.h"
#include "curlscape/io/error.h"

namespace curlscape::cli {

/// The whole program. Returns the exit code: 0, 2 for bad usage or input, or 1.
int run(int count, const char* const* words);

void viewCommand(const Arguments& arguments);
void renderCommand(const Arguments& arguments);
void exportCommand(const Arguments& arguments);
void sampleCommand(const Arguments& arguments);
void presetsCommand();
void settingsCommand(const Arguments& arguments);

/// Writes to stdout, and throws if that fails.
void print(std::string_view text);

/// These write to stderr.
void printAside(std::string_view text);
void printWarnings(const Warnings& warnings);

} // namespace curlscape::cli
