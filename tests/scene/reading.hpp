#pragma once

#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/scenes.hpp"

namespace veneer::test {

/// What reading a scene reports, or nothing if it is sound.
inline std::string errors_in(const std::string& json, const std::filesystem::path& folder = {},
                             const LoadOptions& options = {}) {
  try {
    load_scene_text(json, folder, options);
    return {};
  } catch (const SceneError& error) {
    return error.what();
  }
}

inline int count_errors(const std::string& report) {
  int count = 0;
  for (std::size_t i = 0; (i = report.find(": error: ", i)) != std::string::npos; ++i) ++count;
  return count;
}

struct Mistake {
  std::string json;
  std::string message;  ///< or a part of it
};

/// Each mistake must give its message, and no other error.
inline void check_mistakes(const std::vector<Mistake>& mistakes,
                           const std::filesystem::path& folder = {}) {
  for (const Mistake& mistake : mistakes) {
    const std::string report = errors_in(mistake.json, folder);
    CAPTURE(mistake.json.substr(0, 300), report);
    CHECK_THAT(report, has_text(mistake.message));
    CHECK(count_errors(report) == 1);
  }
}

/// A small scene with these objects, and more keys if given.
inline std::string with_objects(const std::string& objects, const std::string& more = {}) {
  return fmt::format(R"({{"render": {{"resolution": [8, 8], "spp": 1}}, "objects": [{}], {}}})",
                     objects, more);
}

inline std::string with_material(const std::string& material, const std::string& more = {}) {
  return with_objects(fmt::format(R"({{"type": "sphere", "material": {}}})", material), more);
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace veneer::test
