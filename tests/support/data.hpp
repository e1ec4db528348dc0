#pragma once

// Files that tests need and the project does not hold. See docs/testing.md.

#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

#include "support/catch.hpp"
#include "support/folders.hpp"

namespace veneer::test {

/// Empty if the variable is not set.
inline std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Skips the test, which must then return, or under CI fails it. CTest takes any test that prints
/// "SKIPPED:" as skipped, even one that fails, so the failure must not hold that word.
inline void report_missing(const std::string& what, const std::string& untested) {
  const std::string message = what + " is missing. Not tested: " + untested + ".";
  if (!environment_variable("CI").empty()) {
    FAIL(message + " That is a failure because CI is set; see docs/testing.md.");
  }
  std::cout << "SKIPPED: " << message << " See docs/testing.md.\n";
}

inline std::filesystem::path data_folder() {
  const std::string named = environment_variable("VENEER_TEST_DATA");
  return named.empty() ? project_file("../shared/data") : std::filesystem::absolute(named);
}

/// A public file or folder in the data folder. Its absence is reported.
inline std::optional<std::filesystem::path> shared_data(const std::string& name,
                                                        const std::string& untested) {
  const auto path = data_folder() / name;
  if (std::filesystem::exists(path)) return path;
  report_missing("the public test data " + path.string(), untested);
  return std::nullopt;
}

struct PackagedFile {
  std::string package;  ///< Debian's name, which is among test_packages in ./dev
  std::filesystem::path path;
  std::string copy{};  ///< its name in the data folder, which serves without the package
};

/// A file or folder that a package installs. Its absence is reported.
inline std::optional<std::filesystem::path> packaged_data(const PackagedFile& file,
                                                          const std::string& untested) {
  if (std::filesystem::exists(file.path)) return file.path;
  const auto copy = data_folder() / file.copy;
  if (!file.copy.empty() && std::filesystem::exists(copy)) return copy;
  report_missing(file.path.string() + ", from the package " + file.package + ",", untested);
  return std::nullopt;
}

/// One of scikit-image's, such as "coffee".
inline PackagedFile photograph_named(const std::string& name) {
  return {.package = "python3-skimage",
          .path = "/usr/lib/python3/dist-packages/skimage/data/" + name + ".png",
          .copy = "photos/" + name + ".png"};
}

}  // namespace veneer::test
