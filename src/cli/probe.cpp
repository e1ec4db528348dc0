#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/scene_options.hpp"
#include "image/store.hpp"
#include "integrator/aov.hpp"
#include "math/denormals.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

struct ProbedPixel {
  ProbeStep root;
  Shade shade;
  FirstHit hit;
};

ProbedPixel probe(const Scene& scene, int x, int y) {
  [[maybe_unused]] const FlushDenormals flush;
  const Mask one_lane = lane_numbers() == 0;
  ProbeStep root{
      fmt::format("pixel ({}, {}) of {}x{}", x, y, scene.settings.width, scene.settings.height)};
  Shade shade = integrator_types().front().make(scene)->shade(x, y, one_lane, ProbeLog(root));
  if (scene.settings.transparent) shade.color = shade.unassociated();
  Surface surface{};
  Tally tally;
  return {std::move(root), shade, first_hit(scene, x, y, one_lane, surface, tally)};
}

std::string value_in_words(const ProbeStep::Value& value) {
  const auto number = [](double x) { return fmt::format("{:.6g}", x + 0.0); };  // −0 + 0 is 0
  if (const auto* v = std::get_if<Vec3d>(&value)) {
    return fmt::format("({}, {}, {})", number(v->x), number(v->y), number(v->z));
  }
  if (const auto* x = std::get_if<double>(&value)) return number(*x);
  return std::get<std::string>(value);
}

void print_step(const ProbeStep& step, int indent) {
  if (step.value.index() != 0) {
    return fmt::print("{:{}}{:<{}} {}\n", "", indent, step.name, std::max(30 - indent, 0),
                      value_in_words(step.value));
  }
  fmt::print("{:{}}{}\n", "", indent, step.name);
  for (const ProbeStep& inner : step.steps) print_step(inner, indent + 2);
}

void print_probe(const Scene& scene, ProbedPixel pixel) {
  // The other samples are much the same, so only their results are shown.
  for (ProbeStep& sample : pixel.root.steps) {
    if (&sample != &pixel.root.steps.front()) {
      sample = {sample.name.substr(0, sample.name.find(':')), sample.steps.back().value};
    }
  }
  const ProbeLog log(pixel.root);
  if (scene.settings.gain != 1) log.note("times 2^exposure", double{scene.settings.gain});
  log.note("color (linear)", pixel.shade.color);
  if (scene.settings.transparent) log.note("alpha", pixel.shade.alpha);

  Image bytes(1, 1, Depth::byte, scene.settings.encoding);
  store_block<lanes>(bytes, 0, 0, pixel.shade.color, 1);
  const std::uint32_t word = bytes.words().front();
  log.note("in an 8-bit file",
           Vec<std::uint32_t>{word & 255, word >> 8 & 255, word >> 16 & 255}.as<double>());
  print_step(pixel.root, 0);
}

nlohmann::ordered_json vector_json(const Vec3d& v) { return {v.x, v.y, v.z}; }
nlohmann::ordered_json vector_json(const Vec3& v) {
  return vector_json(in_lane(v, 0).as<double>());
}

nlohmann::ordered_json step_json(const ProbeStep& step) {
  nlohmann::ordered_json json{{"name", step.name}};
  if (const auto* v = std::get_if<Vec3d>(&step.value)) json["value"] = vector_json(*v);
  if (const auto* x = std::get_if<double>(&step.value)) json["value"] = *x;
  if (const auto* text = std::get_if<std::string>(&step.value)) json["value"] = *text;
  for (const ProbeStep& inner : step.steps) json["steps"].push_back(step_json(inner));
  return json;
}

void print_probe_json(const Scene& scene, const ProbedPixel& pixel) {
  nlohmann::ordered_json json{
      {"color", vector_json(pixel.shade.color)}, {"alpha", pixel.shade.alpha[0]}, {"hit", nullptr}};
  if (const FirstHit& hit = pixel.hit; any(hit.found)) {
    const ObjectSource& source = scene.sources[hit.object[0]];
    json["hit"] = {{"position", vector_json(scene.in_scene_space(hit.position))},
                   {"normal", vector_json(hit.normal)},
                   {"uvw", vector_json(hit.uvw)},
                   {"distance", hit.distance[0]},
                   {"object", hit.object[0]},
                   {"type", source.type},
                   {"line", source.line}};
  }
  json["samples"] = step_json(pixel.root)["steps"];
  fmt::print("{}\n", json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
}

Exit run_probe(const Arguments& arguments) {
  const LoadedScene loaded =
      load_scene(arguments.text("SCENE"), {.overrides = scene_overrides(arguments)});
  print_warnings(loaded.warnings);
  const Scene& scene = loaded.scene;
  const auto x = static_cast<int>(*arguments.whole_number("X"));
  const auto y = static_cast<int>(*arguments.whole_number("Y"));
  if (x >= scene.settings.width || y >= scene.settings.height) {
    throw Error("pixel ({}, {}) is outside the {}x{} picture; (0, 0) is its top left", x, y,
                scene.settings.width, scene.settings.height);
  }
  if (arguments.has("--json")) {
    print_probe_json(scene, probe(scene, x, y));
  } else {
    print_probe(scene, probe(scene, x, y));
  }
  return Exit::success;
}

}  // namespace

Command probe_command() {
  constexpr Range coordinate{0, 32767, true};
  return {
      .name = "probe",
      .summary = "explain one pixel, step by step",
      .options =
          Options{
              {.name = "SCENE", .help = "a scene file", .required = true},
              {.name = "X",
               .help = "the pixel's column, from the left",
               .required = true,
               .range = coordinate},
              {.name = "Y", .help = "its row, from the top", .required = true, .range = coordinate},
              {.name = "--json", .help = "print one JSON object"},
          } +
          scene_options(),
      .examples = {"veneer probe room.json 480 270 --spp 1 --no-filter"},
      .run = run_probe,
  };
}

}  // namespace veneer::cli
