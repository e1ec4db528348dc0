#include "mesh/gltf/pictures.hpp"
#include "mesh/gltf/uri.hpp"

namespace veneer::gltf {
namespace {

// OpenGL's codes.
constexpr std::size_t gl_nearest = 9728;
constexpr std::size_t gl_clamp_to_edge = 33071;
constexpr std::size_t gl_mirrored_repeat = 33648;

constexpr std::size_t max_uv_sets = 32;

Wrap wrap_of(const Property& mode) {
  if (mode.whole(0) == gl_clamp_to_edge) return Wrap::clamp;
  return mode.whole(0) == gl_mirrored_repeat ? Wrap::mirror : Wrap::repeat;
}

void apply_sampler(const Property& sampler, MeshPicture& picture) {
  picture.wrap = {wrap_of(sampler["wrapS"]), wrap_of(sampler["wrapT"])};
  if (sampler["magFilter"].whole(0) != gl_nearest) return;
  picture.nearest =
      sampler["minFilter"].whole(0) == gl_nearest ? Nearest::always : Nearest::when_magnified;
}

/// KHR_texture_transform scales, turns and shifts coordinates whose v runs down. The result is for
/// v running up.
std::array<double, 6> uv_transform_of(const Property& stated) {
  const double c = std::cos(stated["rotation"].number(0));
  const double s = std::sin(stated["rotation"].number(0));
  const auto [x, y] = stated["scale"].numbers<2>({1, 1});
  const auto [shift_u, shift_v] = stated["offset"].numbers<2>({0, 0});
  return {c * x, -s * y, s * y + shift_u, s * x, c * y, 1 - c * y - shift_v};
}

std::shared_ptr<const Image> read_picture(const Property& source, Document& document) {
  MeshImport& import = document.import();
  const Property image = source.in(document["images"]);
  const std::string name =
      fmt::format("{}, picture {}", import.path().string(), source.whole() + 1);
  if (!image["uri"]) return import.embedded_picture(document.view_bytes(image["bufferView"]), name);
  if (const auto bytes = embedded_data(image["uri"])) return import.embedded_picture(*bytes, name);
  return import.picture(import.path().parent_path(), decode_uri(image["uri"].text()),
                        [&] { return import.path().string(); });
}

std::shared_ptr<const Image> image_of(const Property& texture, Document& document) {
  MeshImport& import = document.import();
  const Property webp = texture.extension("EXT_texture_webp")["source"];
  const Property source = webp ? webp : texture["source"];
  if (!source) {
    import.warn(
        fmt::format("{} is left out, since it has no PNG, JPEG or WebP picture", texture.path()));
    return nullptr;
  }
  const auto [known, is_new] = document.images.try_emplace(source.whole());
  if (is_new) known->second = read_picture(source, document);
  return known->second;
}

}  // namespace

std::optional<MeshPicture> picture_for(const Property& reference, Channel channel,
                                       Document& document) {
  if (!reference) return std::nullopt;
  if (!reference["index"]) {
    document.import().warn(fmt::format("{} is left out, since it has no index", reference.path()));
    return std::nullopt;
  }
  const Property texture = reference["index"].in(document["textures"]);
  const Property transform = reference.extension("KHR_texture_transform");
  const Property set = transform["texCoord"] ? transform["texCoord"] : reference["texCoord"];
  if (set.whole(0) >= max_uv_sets)
    throw set.error(fmt::format("is over the limit of {} sets", max_uv_sets));
  MeshPicture picture{.image = image_of(texture, document),
                      .uv_transform = uv_transform_of(transform),
                      .channel = channel,
                      .uv_set = set.whole(0),
                      .follows_profile = false};
  if (texture["sampler"]) apply_sampler(texture["sampler"].in(document["samplers"]), picture);
  if (!picture.image) return std::nullopt;
  return picture;
}

}  // namespace veneer::gltf
