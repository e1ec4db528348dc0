#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/probe_text.hpp"
#include "cli/scene_options.hpp"
#include "image/store.hpp"
#include "integrator/aov.hpp"
#include "math/denormals.hpp"
#include "render/advice.hpp"
#include "render/tone_map.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

struct ProbedPixel {
  Shade shade;
  FirstHit hit;
  Tally tally;
  ProbeStep root;
};

ProbedPixel probe(const Scene& scene, int x, int y) {
  [[maybe_unused]] const FlushDenormals flush;
  const Mask one_lane = lane_numbers() == 0;
  ProbeStep root{
      fmt::format("pixel ({}, {}) of {}x{}", x, y, scene.settings.width, scene.settings.height)};
  const auto integrator = scene.settings.integrator->make(scene);
  Shade shade = integrator->shade(x, y, one_lane, Samples::all_of(scene), ProbeLog(root));
  if (scene.settings.transparent) shade.color = shade.unassociated();
  Surface surface(scene);
  Tally tally;
  return {shade, first_hit(scene, x, y, one_lane, surface, tally), integrator->tally,
          std::move(root)};
}

void print_probe(const LoadedScene& loaded, ProbedPixel pixel, int shown_sample) {
  const Scene& scene = loaded.scene;
  shorten_samples(pixel.root, shown_sample);
  if (!loaded.variables.empty()) {
    ProbeStep& step = *pixel.root.steps.emplace(pixel.root.steps.begin(), ProbeStep{"variables"});
    for (const auto& [name, value] : loaded.variables) ProbeLog(step).note(name, value);
  }
  const ProbeLog log(pixel.root);
  if (scene.settings.gain != 1) log.note("times 2^exposure", double{scene.settings.gain});
  log.note("color (linear)", pixel.shade.color);
  if (scene.settings.transparent) log.note("alpha", pixel.shade.alpha);

  const Color shown = tone_mapped(scene.settings.tone_map, pixel.shade.color);
  if (scene.settings.tone_map != ToneMap::none) log.note("after tone_map", shown);

  Image bytes(1, 1, Depth::byte, scene.settings.encoding);
  store_block<lanes>(bytes, 0, 0, shown, 1);
  const std::uint32_t word = bytes.words().front();
  log.note("in an 8-bit file",
           Vec<std::uint32_t>{word & 255, word >> 8 & 255, word >> 16 & 255}.as<double>());
  print_step(pixel.root);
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

void print_probe_json(const LoadedScene& loaded, const ProbedPixel& pixel) {
  const Scene& scene = loaded.scene;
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
    for (const ObjectSource* outer = source.placed_by.get(); outer != nullptr;
         outer = outer->placed_by.get()) {
      nlohmann::ordered_json& placer = json["hit"]["placed_by"].emplace_back(
          nlohmann::ordered_json{{"type", outer->type}, {"line", outer->line}});
      if (outer->copy) placer["copy"] = *outer->copy;
    }
  }
  for (const auto& [name, value] : loaded.variables) json["variables"][name] = value;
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
  const auto sample = static_cast<int>(arguments.whole_number("--sample").value_or(1));
  if (sample > scene.settings.spp) {
    throw Error("there is no sample {}, since the pixel has {}", sample, scene.settings.spp);
  }
  ProbedPixel pixel = probe(scene, x, y);
  warn_about(arguments.text("SCENE"), faults_in(pixel.tally));
  if (arguments.has("--json")) {
    print_probe_json(loaded, pixel);
  } else {
    print_probe(loaded, std::move(pixel), sample - 1);
  }
  return Exit::success;
}

}  // namespace

Command probe_command() {
  constexpr Range coordinate{0, 32767, true};
  return {
      .name = "probe",
      .summary = "show step by step how one pixel gets its colour",
      .options =
          Options{
              {.name = "SCENE", .help = "a scene file", .required = true},
              {.name = "X",
               .help = "the pixel's column, counted from 0 at the left",
               .required = true,
               .range = coordinate},
              {.name = "Y",
               .help = "the pixel's row, counted from 0 at the top",
               .required = true,
               .range = coordinate},
              {.name = "--sample",
               .value = "N",
               .help = "which of the pixel's samples to show in full (default: 1)",
               .range = Range{1, 65536, true}},
              {.name = "--json", .help = "print the result as one JSON object"},
          } +
          scene_options(),
      .examples = {"veneer probe room.json 480 270 --spp 1 --no-filter"},
      .run = run_probe,
  };
}

}  // namespace veneer::cli
