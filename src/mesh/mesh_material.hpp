#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "image/channel.hpp"
#include "image/image.hpp"
#include "image/wrap.hpp"

namespace veneer {

using Triple = std::array<float, 3>;

/// Where a picture's texels show as squares.
enum class Nearest { never, when_magnified, always };

struct MeshPicture {
  std::shared_ptr<const Image> image;
  /// Of a UDIM set, by number. `image` is then the first of them.
  std::map<int, std::shared_ptr<const Image>> tiles{};
  std::array<Wrap, 2> wrap{Wrap::repeat, Wrap::repeat};
  /// By rows: u' = [0] u + [1] v + [2], and v' = [3] u + [4] v + [5].
  std::array<double, 6> uv_transform{1, 0, 0, 0, 1, 0};
  Nearest nearest = Nearest::never;
  Channel channel = Channel::rgb;
  std::size_t uv_set = 0;
  bool follows_profile = true;  ///< glTF says to ignore a picture's colour profile
};

struct MappedNumber {
  float factor;
  std::optional<MeshPicture> map{};  ///< which multiplies it
};

struct NormalMap {
  std::optional<MeshPicture> picture{};  ///< green up
  float strength = 1;
};

/// Whether glass has an inside. A thin wall has one face, and bends nothing.
enum class Solidity { thin_wall, solid_if_closed, solid };

/// The keys of `principled`, for a material that is physically based.
struct PrincipledParams {
  MappedNumber metallic{0};
  MappedNumber roughness{0.5f};
  bool is_glossiness = false;  ///< `roughness` holds 1 − roughness
  MappedNumber specular{1};
  Triple specular_color{1, 1, 1};
  std::optional<MeshPicture> specular_color_map{};
  MappedNumber transmission{0};
  Solidity solidity = Solidity::thin_wall;
  Triple absorption{1, 1, 1};
  float absorption_distance = 1;
  MappedNumber clearcoat{0};
  MappedNumber clearcoat_roughness{0};
  NormalMap clearcoat_normals{};
  MappedNumber anisotropy{0};  ///< its map's red and green also give a direction
  float anisotropy_degrees = 0;
  MappedNumber occlusion{0};  ///< here the factor says how much the map counts
};

/// A file's material. Colours are linear, and each is multiplied by its map.
struct MeshMaterial {
  std::string name;
  Triple color{0.8f, 0.8f, 0.8f};
  Triple emission{};
  float ior = 1.5f;
  float opacity = 1;
  float bump_height = 0;
  std::optional<float> opacity_cutoff;  ///< opacity becomes 0 below this, else 1
  bool one_sided = false;               ///< unseen from behind
  bool is_unlit = false;                ///< it shows its colour whatever the light
  std::optional<MeshPicture> color_map;
  std::optional<MeshPicture> emission_map;
  std::optional<MeshPicture> opacity_map;
  std::optional<MeshPicture> bump_map;
  NormalMap normals;

  std::optional<PrincipledParams> physical;

  // Otherwise it is Phong, with these.
  Triple specular{};
  std::optional<MeshPicture> specular_map;
  float exponent = 32;  ///< of Blinn's N·H
  Triple reflect{};
  Triple transmit{};
  bool fresnel = false;
};

}  // namespace veneer
