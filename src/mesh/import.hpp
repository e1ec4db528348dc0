#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "files/error.hpp"
#include "mesh/mesh_file.hpp"
#include "mesh/triple.hpp"

namespace veneer {

/// The reading of one mesh file: finds what the file names, and gathers the result.
class MeshImport {
 public:
  MeshImport(std::filesystem::path path, const MeshOptions& options);

  const std::filesystem::path& path() const { return path_; }
  const MeshOptions& options() const { return options_; }
  MeshData& data() { return data_; }

  Error error(std::string_view cause) const { return Error("{}: {}", path_.string(), cause); }
  /// Gives "file" or "file:line". Lines cost a pass over the text, so it is called only at need.
  using Place = std::function<std::string()>;
  /// Each cause is reported once, and only so many are.
  void warn(const Place& place, const std::string& cause);
  void warn(const std::string& cause);
  /// Reports an error, which names its own place, as a warning.
  void tolerate(const Error& error);

  /// A position in the file, as a part stores it.
  Triple placed(const Vec3d& position) const { return to_triple(position - data_.origin); }
  /// Forgets what has been gathered, apart from warnings and pictures, and moves the origin.
  void start_again_from(const Vec3d& origin);

  std::uint32_t add_material(MeshMaterial material);

  /// The file that `name` means in `folder`. Exporters often write a path that was right only on
  /// the author's machine, so its last parts are also tried.
  std::optional<std::filesystem::path> locate(const std::filesystem::path& folder,
                                              std::string_view name);

  /// A picture that `place` names, decoded only once. Null, with a warning, if it cannot be read.
  std::shared_ptr<const Image> picture(const std::filesystem::path& folder, std::string_view name,
                                       const Place& place);
  /// The same for a name that may be that of a UDIM set. Returns whether `picture` has an image.
  bool load(MeshPicture& picture, const std::filesystem::path& folder, std::string_view name,
            const Place& place);
  /// As `picture`, for one inside the mesh file, which `name` tells from the others.
  std::shared_ptr<const Image> embedded_picture(std::string_view bytes, const std::string& name);

 private:
  void note_file(const std::filesystem::path& file);
  bool is_worth_reporting(const std::string& cause);
  std::shared_ptr<const Image> decode_once(const std::string& key, const auto& decode);

  std::filesystem::path path_;
  MeshOptions options_;
  MeshData data_;
  std::set<std::filesystem::path> files_;
  std::set<std::string> warnings_;
  std::map<std::string, std::shared_ptr<const Image>> pictures_;
};

}  // namespace veneer
