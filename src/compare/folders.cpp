#include "compare/folders.hpp"

#include <algorithm>
#include <map>

#include "files/error.hpp"
#include "image/image_file.hpp"

namespace veneer {

namespace fs = std::filesystem;

std::vector<fs::path> list_files(const fs::path& folder,
                                 const std::function<bool(const fs::path&)>& wanted) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    std::error_code broken_link;  // it is listed, and reading it says what is wrong
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory(broken_link) && wanted(entry->path())) {
      files.push_back(entry->path().lexically_relative(folder));
    }
  }
  if (error) throw Error("cannot list \"{}\": {}", folder.string(), error.message());
  std::sort(files.begin(), files.end());
  return files;
}

bool is_among(const fs::path& path, const std::set<fs::path>& others) {
  std::error_code absent;
  return std::ranges::any_of(
      others, [&](const fs::path& other) { return equivalent(path, other, absent); });
}

std::vector<PicturePair> pair_folders(const fs::path& references, const fs::path& tests) {
  std::map<fs::path, PicturePair> by_name;
  for (const fs::path& name : list_files(references, has_image_extension)) {
    by_name[name] = {name, references / name};
  }
  std::multimap<fs::path, fs::path> unpaired_by_stem;
  for (const fs::path& name : list_files(tests, has_image_extension)) {
    if (by_name.contains(name)) {
      by_name[name].test = tests / name;
    } else {
      unpaired_by_stem.emplace(fs::path(name).replace_extension(), name);
    }
  }

  std::vector<PicturePair> pairs;
  for (auto& [name, pair] : by_name) {
    const auto other_format = unpaired_by_stem.find(fs::path(name).replace_extension());
    if (!pair.test && other_format != unpaired_by_stem.end()) {
      pair.test = tests / other_format->second;
      unpaired_by_stem.erase(other_format);
    }
    pairs.push_back(pair);
  }
  for (const auto& [stem, name] : unpaired_by_stem) pairs.push_back({name, {}, tests / name});
  return pairs;
}

}  // namespace veneer
