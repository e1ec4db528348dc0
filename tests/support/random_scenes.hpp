#pragma once

#include <fmt/format.h>

#include <random>

#include "render/picture.hpp"
#include "scene/blocks.hpp"
#include "scene/load.hpp"
#include "scene/object_types.hpp"
#include "support/folders.hpp"

namespace veneer::test {

/// Writes scenes from the declarations, so it knows every type and key. Each value suits its key,
/// and many lie at the ends of the key's range. File names are relative to scenes/.
class SceneWriter {
 public:
  explicit SceneWriter(unsigned seed) : random_(seed) {}

  std::string scene() {
    const std::string texture = member_of("texture");
    may_use_name_ = true;
    const std::string background = slot();
    const std::string render = block(RenderSettings::declaration());
    const std::string camera = one_in(3) ? block(Camera::declaration()) : "{}";
    const std::string named = solid();
    const std::string lights = list(below(3), [&] { return member_of("light"); });
    return fmt::format(
        R"({{"shapes": {{"named": {}}}, "textures": {{"shared": {}}}, "background": {},
"render": {}, "camera": {}, "lights": {},
"objects": {}}})",
        named, texture, background, render, camera, lights, objects());
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class Items>
  auto one_of(const Items& items) {
    return items[below(items.size())];
  }

  template <class Write>
  static std::string list(std::size_t count, Write write) {
    std::string text = "[";
    for (std::size_t i = 0; i < count; ++i) text += (i > 0 ? ", " : "") + write();
    return text + "]";
  }

  std::string number(const Key& key) {
    const double low = key.range.excludes_low ? key.range.low + 1e-12 : key.range.low;
    const double ordinary = static_cast<double>(below(4001)) / 1000 - (one_in(4) ? 2 : 0);
    const double wanted =
        one_in(10) ? one_of(std::array{low, key.range.high, 0.0, 1e-30, 1e-6, 1e5}) : ordinary;
    const bool is_whole = key.kind == Kind::integer || key.kind == Kind::size;
    return fmt::to_string(std::clamp(is_whole ? std::round(wanted) : wanted, low, key.range.high));
  }

  std::string numbers(std::size_t count, const Key& key) {
    return list(count, [&] { return number(key); });
  }

  std::string objects() {
    return list(1 + below(2), [&] { return member_of("object"); });
  }

  /// Mostly one that CSG can take.
  std::string solid() {
    const std::string_view name = one_of(
        std::array{"sphere", "box", "cone", "torus", "lathe", "prism", "union", "difference"});
    return typed(*std::ranges::find(object_types(), name,
                                    [](const Type<Shape>& type) { return type.declaration.name; }));
  }
  std::string typed(const Type<Shape>& type) {
    return block(type.declaration, {fmt::format(R"("type": "{}")", type.declaration.name)});
  }

  /// Points that go once round (2, 0), so that their line does not cross itself.
  std::string loop() {
    const std::size_t corners = 3 + below(4);
    const double size = one_in(8) ? one_of(std::array{1e-9, 1e6}) : 1;
    std::vector<std::string> points;
    for (std::size_t i = 0; i < corners; ++i) {
      const double angle = 6.28 * static_cast<double>(i) / static_cast<double>(corners);
      const double reach = static_cast<double>(1 + below(20)) / 10;
      points.push_back(fmt::format("[{}, {}]", size * (2 + reach * std::cos(angle)),
                                   size * reach * std::sin(angle)));
    }
    return fmt::format("[{}, {}]", fmt::join(points, ", "), points.front());
  }

  std::string held_by(std::string_view type) {
    if (depth_ >= 4) return type == "repeat" ? R"({"type": "torus"})" : R"([{"type": "box"}])";
    if (type == "repeat") return member_of("object");
    return type == "group" ? objects() : list(1 + below(2), [&] { return solid(); });
  }

  std::string slot(const Key& key = {}) {
    if (may_use_name_ && one_in(8)) return R"("shared")";
    if (depth_ < 4 && one_in(2)) return member_of("texture");
    return one_in(2) ? number(key) : R"("#c08040")";
  }

  std::string expression(int depth) {
    if (depth == 0 || one_in(4))
      return one_in(2) ? number({}) : one_of(std::array{"u", "v", "p", "time"});
    const std::string inner = expression(depth - 1);
    if (one_in(2))
      return fmt::format(
          "{}({})", one_of(std::array{"tan", "log", "exp", "sqrt", "noise", "fract", "random"}),
          inner);
    const std::string other = expression(depth - 1);
    return fmt::format("({} {} {})", inner, one_of(std::array{"+", "*", "/", "^", "<"}), other);
  }

  std::string step() {
    const std::string vector = numbers(3, {});
    const std::string angle = number({});
    return one_of(std::array{fmt::format(R"({{"translate": {}}})", vector),
                             fmt::format(R"({{"scale": {}}})", vector),
                             fmt::format(R"({{"rotate": {}, "axis": {}}})", angle, vector)});
  }

  std::string value(const Key& key, std::string_view type) {
    switch (key.kind) {
      case Kind::flag: return one_in(2) ? "true" : "false";
      case Kind::integer:
      case Kind::number: return number(key);
      case Kind::choice:
      case Kind::choice_pair: return fmt::format("\"{}\"", one_of(key.choices));
      case Kind::choice_or_triple:
        return one_in(2) ? numbers(3, key) : fmt::format("\"{}\"", one_of(key.choices));
      case Kind::file:
        return type == "mesh" ? R"("../tests/fuzz/wedge.obj")" : R"("../tests/fuzz/six.ppm")";
      case Kind::name:
        return key.name == "of" ? R"("named")" : key.name == "index" ? R"("j")" : R"("")";
      case Kind::pairs: return loop();
      case Kind::seed: return one_in(2) ? R"("object")" : fmt::to_string(below(9));
      case Kind::lines: return fmt::format("\"{}\"", expression(4));
      case Kind::named_textures: return fmt::format(R"({{"a": {}}})", slot());
      case Kind::folder: return R"("../textures/tread_plate")";
      case Kind::size: return numbers(2, key);
      case Kind::corners:
      case Kind::corner_uvs: return list(3, [&] { return numbers(3, key); });
      case Kind::transform:
      case Kind::uv_transform: return list(below(3), [&] { return step(); });
      case Kind::texture:
      case Kind::data:
      case Kind::part: return slot(key);
      case Kind::textures:
      case Kind::ramp: return list(1 + below(3), [&] { return slot(); });
      case Kind::material: return one_in(3) ? slot() : member_of("material");
      case Kind::mapping: return member_of("mapping");
      case Kind::structure: return held_by(type);
      default: return numbers(3, key);
    }
  }

  std::string block(const Declaration& declaration, std::vector<std::string> entries = {}) {
    ++depth_;
    for (const Key& key : declaration.keys) {
      if (key.name == "displacement_triangles") {
        entries.emplace_back(R"("displacement_triangles": 2000)");  // which keeps loading quick
      } else if (key.name == "count") {
        entries.push_back(fmt::format(R"("count": "= {} + time*0")", below(4)));
      } else if (key.name == "rounding") {
        entries.push_back(fmt::format(R"("rounding": {})", one_of(std::array{0.0, 1e-5, 0.1})));
      } else if (key.fallback == required || one_in(key.kind == Kind::material ? 1 : 4)) {
        entries.push_back(fmt::format("\"{}\": {}", key.name, value(key, declaration.name)));
      }
    }
    --depth_;
    return fmt::format("{{{}}}", fmt::join(entries, ", "));
  }

  std::string member_of(std::string_view family) {
    const Declaration& type =
        *one_of(std::ranges::find(families(), family, &Family::name)->members);
    return block(type, {fmt::format(R"("type": "{}")", type.name)});
  }

  std::mt19937 random_;
  int depth_ = 0;
  bool may_use_name_ = false;
};

/// Reads any text as a scene, and renders a few of its pixels cheaply. Throws SceneError.
inline Picture glimpse_of(std::string text, const std::string& integrator = {}) {
  LoadOptions options;
  if (!integrator.empty()) options.overrides = {{"/render/integrator", integrator, "--integrator"}};
  LoadedScene loaded = load_scene_text(std::move(text), project_file("scenes"), options);
  RenderSettings& settings = loaded.scene.settings;
  settings.spp = std::min(settings.spp, 2);
  settings.max_depth = std::min(settings.max_depth, 3);
  settings.occlusion_rays = std::min(settings.occlusion_rays, 2);
  const Region middle{settings.width / 2, settings.height / 2,
                      std::min((settings.width + 1) / 2, 4),
                      std::min((settings.height + 1) / 2, 2)};
  return render_picture(loaded.scene, {.depth = Depth::real, .crop = middle});
}

/// The renderer keeps NaN out of its pixels, so only its count of such samples shows one.
inline bool is_finite(const Picture& picture) {
  return picture.tally.nan_samples == 0 &&
         std::ranges::all_of(picture.image.reals(),
                             [](float value) { return std::isfinite(value); });
}

}  // namespace veneer::test
