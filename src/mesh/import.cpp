#include "mesh/import.hpp"

#include <utility>
#include <vector>

#include "files/find.hpp"
#include "files/udim.hpp"
#include "image/image_file.hpp"

namespace veneer {
namespace {

constexpr std::size_t max_name_bytes = 4096;

/// The name, then each of its endings, and then the last in a folder of textures.
std::vector<std::string> names_to_try(std::string_view name) {
  if (name.size() > max_name_bytes) return {};
  std::vector<std::string> names{std::string(name)};
  for (std::size_t slash = 0; (slash = name.find_first_of("/\\")) < name.size();) {
    name.remove_prefix(slash + 1);
    names.emplace_back(name);
  }
  if (!name.empty()) names.push_back(fmt::format("textures/{}", name));
  return names;
}

}  // namespace

MeshImport::MeshImport(std::filesystem::path path, const MeshOptions& options)
    : path_(std::move(path)), options_(options) {
  data_.files.push_back(path_);
}

bool MeshImport::is_worth_reporting(const std::string& cause) {
  constexpr std::size_t max_warnings = 100;
  if (data_.warnings.size() == max_warnings) {
    data_.warnings.push_back(path_.string() + ": further warnings are left out");
  }
  return data_.warnings.size() < max_warnings && warnings_.insert(cause).second;
}

void MeshImport::warn(const Place& place, const std::string& cause) {
  if (is_worth_reporting(cause)) data_.warnings.push_back(place() + ": " + cause);
}

void MeshImport::warn(const std::string& cause) {
  warn([&] { return path_.string(); }, cause);
}

void MeshImport::tolerate(const Error& error) {
  if (is_worth_reporting(error.what())) data_.warnings.emplace_back(error.what());
}

void MeshImport::start_again_from(const Vec3d& origin) {
  data_ = {
      .origin = origin, .warnings = std::move(data_.warnings), .files = std::move(data_.files)};
}

std::uint32_t MeshImport::add_material(MeshMaterial material) {
  data_.materials.push_back(std::move(material));
  return static_cast<std::uint32_t>(data_.materials.size() - 1);
}

std::optional<std::filesystem::path> MeshImport::locate(const std::filesystem::path& folder,
                                                        std::string_view name) {
  if (name.size() > max_name_bytes) return std::nullopt;
  std::optional<std::filesystem::path> found;
  for (const std::string& candidate : names_to_try(name)) {
    if (!found) found = find_file(folder, candidate);
  }
  note_file(found.value_or(folder / name));
  return found;
}

void MeshImport::note_file(const std::filesystem::path& file) {
  if (files_.insert(file).second) data_.files.push_back(file);
}

std::shared_ptr<const Image> MeshImport::decode_once(const std::string& key, const auto& decode) {
  const auto [entry, is_new] = pictures_.try_emplace(key);
  try {
    if (is_new) entry->second = std::make_shared<const Image>(decode());
  } catch (const Error& failure) {
    tolerate(failure);
  }
  return entry->second;
}

std::shared_ptr<const Image> MeshImport::picture(const std::filesystem::path& folder,
                                                 std::string_view name, const Place& place) {
  const auto file = locate(folder, name);
  if (!file) {
    warn(place, fmt::format(R"(cannot find the picture "{}")", (folder / name).string()));
    return nullptr;
  }
  return decode_once(file->lexically_normal().string(), [&] { return read_image(*file); });
}

bool MeshImport::load(MeshPicture& picture, const std::filesystem::path& folder,
                      std::string_view name, const Place& place) {
  UdimFiles tiles;
  for (const std::string& candidate : names_to_try(name)) {
    if (tiles.empty()) tiles = udim_files(folder, candidate);
  }
  for (const auto& [number, file] : tiles) {
    if (auto image = this->picture(file.parent_path(), file.filename().string(), place))
      picture.tiles[number] = std::move(image);
  }
  if (tiles.empty()) picture.image = this->picture(folder, name, place);
  if (!picture.tiles.empty()) picture.image = picture.tiles.begin()->second;
  return picture.image != nullptr;
}

std::shared_ptr<const Image> MeshImport::embedded_picture(std::string_view bytes,
                                                          const std::string& name) {
  return decode_once(name, [&] { return decode_image(bytes, name); });
}

}  // namespace veneer
