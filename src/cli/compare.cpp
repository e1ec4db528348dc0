#include "cli/checking.hpp"
#include "cli/commands.hpp"
#include "compare/folders.hpp"
#include "files/error.hpp"
#include "image/image_file.hpp"

namespace veneer::cli {
namespace {

std::vector<PicturePair> pairs_to_compare(const std::filesystem::path& reference,
                                          const std::filesystem::path& test) {
  std::error_code ignored;  // reading says what is wrong
  const bool missing = !exists(reference, ignored) && !ignored;
  if (!is_directory(test, ignored)) {
    if (is_directory(reference, ignored)) {
      throw Error(R"("{}" is a folder, but "{}" is not)", reference.string(), test.string());
    }
    return {{test, missing ? std::nullopt : std::optional(reference), test}};
  }
  std::vector<PicturePair> pairs;
  if (is_directory(reference, ignored)) {
    pairs = pair_folders(reference, test);
  } else {
    for (const auto& name : list_files(test, has_image_extension)) {
      pairs.push_back({name, missing ? std::nullopt : std::optional(reference), test / name});
    }
  }
  if (pairs.empty()) throw Error("there are no pictures in \"{}\"", test.string());
  return pairs;
}

/// Of a test picture, for messages.
std::string folder_of(const PicturePair& pair, const Arguments& arguments) {
  return arguments.all("TEST").size() == 1 ? arguments.text("TEST")
                                           : pair.name.parent_path().string();
}

Comparison compare_pair(const PicturePair& pair, const Arguments& arguments, bool with_heat_map) {
  if (pair.reference && pair.test) {
    return compare_files(*pair.reference, *pair.test, override_thresholds({}, arguments),
                         with_heat_map);
  }
  Comparison alone{.verdict = {.status = Status::failed}};
  const std::string& references = arguments.text("REFERENCE");
  if (pair.reference) {
    alone.reference = read_image(*pair.reference);
    alone.verdict.findings = {
        fmt::format(R"(the test picture is missing: it is only in "{}")", references)};
  } else {
    alone.test = read_image(*pair.test);
    alone.verdict.findings = {
        std::filesystem::exists(references)
            ? fmt::format(R"(the reference is missing: it is only in "{}")",
                          folder_of(pair, arguments))
            : fmt::format(R"(the reference is missing: there is no "{}")", references)};
  }
  return alone;
}

Exit run_compare(const Arguments& arguments) {
  const std::vector<std::string>& tests = arguments.all("TEST");
  std::error_code ignored;
  std::vector<PicturePair> pairs;
  for (const std::filesystem::path test : tests) {
    for (PicturePair& pair : pairs_to_compare(arguments.text("REFERENCE"), test)) {
      // Pictures of one name in several folders must be told apart.
      if (tests.size() > 1 && is_directory(test, ignored)) pair.name = test / pair.name;
      pairs.push_back(std::move(pair));
    }
  }
  Checks checks(arguments, pairs.size());
  for (const PicturePair& pair : pairs) {
    if (pair.reference) checks.protect(*pair.reference);
    if (pair.test) checks.protect(*pair.test);
  }
  for (const PicturePair& pair : pairs) {
    checks.run(pair.name, [&] { return compare_pair(pair, arguments, checks.wants_heat_maps()); });
  }
  return checks.finish(tests.size() > 1 || std::filesystem::is_directory(tests.front(), ignored));
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .summary = "compare two pictures, or two folders of them",
      .options = with_checking_options({
          {.name = "REFERENCE",
           .help = "the picture that is known to be correct, or a folder of them",
           .required = true},
          {.name = "TEST",
           .help = "a picture to check, or a folder of them",
           .required = true,
           .repeatable = true},
      }),
      .examples =
          {"veneer compare reference.png mine.ppm --diff heat.png",
           "veneer compare clean.png seed-*.png --ignore-noise",
           "veneer compare right.png renders --max-differing 0.5% --report differences.html"},
      .run = run_compare,
  };
}

}  // namespace veneer::cli
