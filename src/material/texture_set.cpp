#include "material/texture_set.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "files/error.hpp"
#include "files/text.hpp"
#include "image/image_file.hpp"

namespace veneer {
namespace {

std::optional<MapRole> role_named(const std::string& word) {
  using enum MapRole;
  static const std::map<std::string, MapRole> roles{{"color", color},
                                                    {"colour", color},
                                                    {"col", color},
                                                    {"diff", color},
                                                    {"diffuse", color},
                                                    {"albedo", color},
                                                    {"basecolor", color},
                                                    {"roughness", roughness},
                                                    {"rough", roughness},
                                                    {"rgh", roughness},
                                                    {"gloss", glossiness},
                                                    {"glossiness", glossiness},
                                                    {"metalness", metalness},
                                                    {"metallic", metalness},
                                                    {"metal", metalness},
                                                    {"met", metalness},
                                                    {"ambientocclusion", occlusion},
                                                    {"occlusion", occlusion},
                                                    {"ao", occlusion},
                                                    {"arm", packed},
                                                    {"orm", packed},
                                                    {"opacity", opacity},
                                                    {"alpha", opacity},
                                                    {"mask", opacity},
                                                    {"emission", emission},
                                                    {"emissive", emission},
                                                    {"displacement", height},
                                                    {"disp", height},
                                                    {"height", height},
                                                    {"bump", bump},
                                                    {"normal", normal},
                                                    {"nor", normal},
                                                    {"nrm", normal},
                                                    {"normalgl", normal_opengl},
                                                    {"gl", normal_opengl},
                                                    {"opengl", normal_opengl},
                                                    {"normaldx", normal_directx},
                                                    {"dx", normal_directx},
                                                    {"directx", normal_directx}};
  const auto found = roles.find(word);
  return found == roles.end() ? std::nullopt : std::optional(found->second);
}

struct NamedMap {
  MapRole role;
  std::size_t place;  ///< in the name, of the word that says so
};

/// A set's own name may hold such words too, as "rough_wood_diff_1k" does, so the last one counts.
std::optional<NamedMap> map_called(const std::filesystem::path& file) {
  const std::string name = ascii_lower(file.stem().string());
  std::optional<NamedMap> last;
  for (std::size_t start = 0; start < name.size();) {
    const std::size_t end = std::min(name.find_first_of("_-. ", start), name.size());
    if (const auto role = role_named(name.substr(start, end - start))) last = {*role, start};
    start = end + 1;
  }
  return last;
}

/// Poly Haven's archives keep their pictures in a subfolder called "textures".
std::set<std::filesystem::path> pictures_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> pictures;
  for (const auto& holder : {folder, folder / "textures"}) {
    std::error_code error;
    for (std::filesystem::directory_iterator entry(holder, error), end; entry != end;
         entry.increment(error)) {
      const std::filesystem::path& file = entry->path();
      if (has_image_extension(file) && !file.filename().string().starts_with('.'))
        pictures.insert(file);
    }
  }
  return pictures;
}

}  // namespace

std::map<MapRole, std::filesystem::path> find_texture_set(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (!is_directory(folder, ignored))
    throw Error(
        R"("{}" is not a folder; unpack the texture set, and name the folder that holds its pictures)",
        folder.string());
  const std::set<std::filesystem::path> pictures = pictures_in(folder);
  std::map<MapRole, std::filesystem::path> maps;
  std::set<std::string> sets;
  for (const std::filesystem::path& file : pictures) {
    if (const auto map = map_called(file); map && map->role == MapRole::color)
      sets.insert(file.stem().string().substr(0, map->place));
  }
  if (sets.empty())
    throw Error(
        R"("{}" has no colour map; its name should be like Wood047_Color.png or oak_diff_1k.jpg)",
        folder.string());
  if (sets.size() > 1)
    throw Error(
        R"("{}" holds more than one texture set, "{}" and "{}"; give each a folder of its own)",
        folder.string(), *sets.begin(), *sets.rbegin());
  // A preview, such as "rusty_metal.png", has no word beyond the set's own name.
  for (const std::filesystem::path& file : pictures) {
    if (const auto map = map_called(file); map && map->place >= sets.begin()->size())
      maps.try_emplace(map->role, file);
  }
  return maps;
}

bool is_directx_normal_map(const Image& normals) {
  // With green up and rows running down, ∂red/∂row is −∂green/∂column.
  double agreement = 0;
  double size = 0;
  for (int y = 1; y + 1 < normals.height(); y += normals.height() / 256 + 1) {
    for (int x = 1; x + 1 < normals.width(); x += normals.width() / 256 + 1) {
      const double red_down = normals.pixel(x, y + 1)[0] - normals.pixel(x, y - 1)[0];
      const double green_across = normals.pixel(x + 1, y)[1] - normals.pixel(x - 1, y)[1];
      agreement += red_down * green_across;
      size += (red_down * red_down + green_across * green_across) / 2;
    }
  }
  return agreement > 0.05 * size;
}

}  // namespace veneer
