#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <vector>

namespace veneer {

/// The wanted files in a folder and the folders inside it, sorted, by their paths from it. Hidden
/// files and folders are left out. Throws Error.
std::vector<std::filesystem::path> list_files(
    const std::filesystem::path& folder,
    const std::function<bool(const std::filesystem::path&)>& wanted);

/// Whether it exists and is the same file as one of `others`, under any name or link.
bool is_among(const std::filesystem::path& path, const std::set<std::filesystem::path>& others);

/// Two pictures to compare, or one that has no partner.
struct PicturePair {
  std::filesystem::path name;
  std::optional<std::filesystem::path> reference;
  std::optional<std::filesystem::path> test;
};

/// Pairs the pictures in two folders by name or, failing that, by name without the extension.
std::vector<PicturePair> pair_folders(const std::filesystem::path& references,
                                      const std::filesystem::path& tests);

}  // namespace veneer
