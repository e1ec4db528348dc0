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
            ? fmt::format(R"(the reference is missing: it is only in "{}")", arguments.text("TEST"))
            : fmt::format(R"(the reference is missing: there is no "{}")", references)};
  }
  return alone;
}

Exit run_compare(const Arguments& arguments) {
  const auto pairs = pairs_to_compare(arguments.text("REFERENCE"), arguments.text("TEST"));
  Checks checks(arguments, pairs.size());
  for (const PicturePair& pair : pairs) {
    if (pair.reference) checks.protect(*pair.reference);
    if (pair.test) checks.protect(*pair.test);
  }
  for (const PicturePair& pair : pairs) {
    checks.run(pair.name, [&] { return compare_pair(pair, arguments, checks.wants_heat_maps()); });
  }
  std::error_code ignored;
  return checks.finish(std::filesystem::is_directory(arguments.text("TEST"), ignored));
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .summary = "compare two pictures, or two folders of them",
      .options = with_checking_options({
          {.name = "REFERENCE", .help = "the right picture, or a folder of them", .required = true},
          {.name = "TEST", .help = "the picture to check, or a folder of them", .required = true},
      }),
      .examples =
          {"veneer compare reference.png mine.ppm --diff heat.png",
           "veneer compare answer.png submissions --max-differing 0.5% --report marks.html"},
      .run = run_compare,
  };
}

}  // namespace veneer::cli
