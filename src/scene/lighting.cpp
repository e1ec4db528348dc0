#include "scene/lighting.hpp"
#include "scene/limits.hpp"
#include "texture/image.hpp"

namespace veneer {

std::vector<LightPtr> read_lights(const Node* list, Reader& reader) {
  std::vector<LightPtr> lights;
  const auto nodes = reader.children(list, Node::Type::list);
  if (nodes.size() > limits::lights) {
    reader.diagnostics().error(
        nodes[limits::lights].span,
        fmt::format("the scene has more than the limit of {} lights", limits::lights));
  }
  for (const Node& node : nodes) {
    Diagnostics::attempt([&] { lights.push_back(reader.typed<Light>(node, "light")); });
  }
  return lights;
}

LightPtr built_in_light(std::string_view name, const LightValues& values, Reader& reader) {
  const Type<Light>& type = type_named<Light>(name);
  // These stand in for the required keys.
  const Node& node = reader.built_in(name == "directional" ? R"({"direction": [0, 0, 1]})"
                                                           : R"({"position": [0, 0, 0]})");
  Params params = reader.block(node, type.declaration);
  for (const auto& [key, value] : values) params.set(key, value);
  return type.make(params);
}

LightPtr light_at(const Camera& camera, Reader& reader) {
  // An orthographic camera has no one position, so its light shines along its view.
  if (camera.is_orthographic())
    return built_in_light("directional", {{"direction", camera.look_at() - camera.position()}},
                          reader);
  return built_in_light("point", {{"position", camera.position()}}, reader);
}

void add_glowing_lights(Scene& scene) {
  if (!scene.background.is(0)) {
    scene.lights.add(
        std::make_shared<Environment>(
            "background", Environment::Look{.color = scene.background, .is_globe = true}, 1),
        "the background");
  }
  if (!scene.traits.emits) return;
  // A vector's elements stay where they are when the scene is moved.
  const auto name_of = [sources = std::span(scene.sources)](int object) {
    return sources[object].in_words();
  };
  const auto lamps = std::make_shared<Lamps>(
      *scene.world, scene.camera.position() - scene.camera.origin(), name_of);
  if (!lamps->empty()) scene.lights.add(lamps, "the lamps");
}

void check_background(const Slot& background, const Node& node, Diagnostics& diagnostics) {
  const auto* image = dynamic_cast<const ImageTexture*>(background.texture.get());
  if (image == nullptr || !image->placement().changes_nothing() ||
      image->picture()->width() != 2 * image->picture()->height())
    return;
  diagnostics.warn(
      node.span,
      R"("background" wraps a picture round a globe, so from inside this panorama is a mirror image; to see it the right way round, put {"type": "environment", "color": ...} in "lights")");
}

}  // namespace veneer
