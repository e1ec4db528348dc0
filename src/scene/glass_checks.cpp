#include "scene/glass_checks.hpp"

namespace veneer {
namespace {

/// Phong's terms add up, so its default colour lies over whatever it transmits.
void check_glass_is_clear(const Node& phong, const Params& params, Diagnostics& diagnostics) {
  const Slot transmit = params.slot("transmit");
  if (transmit.texture || largest(transmit.constant) < 0.5f || phong.find("color") != nullptr ||
      phong.find("kd") != nullptr)
    return;
  diagnostics.warn(
      phong.find("transmit")->span,
      R"("transmit" adds to the default "color" of 0.8, so this looks white and not clear; add "color": 0, or use {"type": "glass"})");
}

void check_glass_can_absorb(const Node& material, const Params& params, Diagnostics& diagnostics) {
  if (params.slot("absorption").is(1)) return;
  const Span& where = material.find("absorption")->span;
  if (params.slot("transmission").is(0)) {
    diagnostics.warn(
        where,
        R"("absorption" does nothing, since no light gets inside; add "transmission": 1, or use "color")");
  } else if (params.flag("thin")) {
    diagnostics.warn(
        where,
        R"("absorption" does nothing in "thin" glass, which has no inside; tint it with "color")");
  }
}

}  // namespace

void check_glass_keys(const Node& material, const Params& params, Diagnostics& diagnostics) {
  if (params.type() == "phong") check_glass_is_clear(material, params, diagnostics);
  if (material.find("absorption") != nullptr) check_glass_can_absorb(material, params, diagnostics);
}

void check_glass_has_inside(const Scene& scene, std::span<const FlatGlass> flat,
                            Diagnostics& diagnostics) {
  if (flat.empty()) return;
  const auto is_open = [&](std::size_t object) {
    return scene.world->instances()[object].traits().is_medium &&
           scene.solids[scene.solids.number_of(static_cast<int>(object), 0)].is_open();
  };
  std::vector<FlatGlass> sheets;
  std::ranges::copy_if(flat, std::back_inserter(sheets), is_open, &FlatGlass::object);
  std::size_t open_objects = 0;
  for (std::size_t object = 0; object < scene.world->instances().size(); ++object)
    open_objects += is_open(object) ? 1 : 0;
  const auto is_upright_like_first = [&](const FlatGlass& sheet) {
    return dot(sheet.normal, sheets.front().normal) > 0.99 &&
           dot(sheet.normal, scene.camera.up()) < 0.1 && sheet.normal.y < 0.99;
  };
  if (sheets.empty() || sheets.size() < open_objects ||
      !std::ranges::all_of(sheets, is_upright_like_first))
    return;
  diagnostics.warn(
      sheets.front().place,
      R"(this shape has no inside, so all that lies behind it counts as solid glass; for a pane, add "thin": true to its material)");
}

}  // namespace veneer
