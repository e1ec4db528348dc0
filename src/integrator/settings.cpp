#include "integrator/settings.hpp"
#include "integrator/integrator.hpp"

namespace veneer {
namespace {

std::vector<std::string_view> integrator_names() {
  std::vector<std::string_view> names;
  for (const IntegratorType& type : integrator_types()) names.push_back(type.declaration.name);
  return names;
}

}  // namespace

const Declaration& RenderSettings::declaration() {
  static const Declaration block{
      .summary = "The picture's size and quality.",
      .example = R"({"resolution": [960, 540], "spp": 4})",
      .keys =
          {
              choice("integrator", R"("whitted")",
                     "how light is followed; `path` adds bounced light", integrator_names()),
              {"resolution", Kind::size, "[960, 540]", "width and height, in pixels",
               from_to(1, 32768)},
              {"spp", Kind::integer, "4",
               "samples for each pixel; one passes through its centre, and more are stratified "
               "over it; under `path` the default is 64",
               from_to(1, 65536)},
              {"max_depth", Kind::integer, "5",
               "bounces after the camera ray; the default is 32 under `path`, and 128 in a scene "
               "with `glass`",
               from_to(0, 256)},
              {"seed", Kind::integer, "0", "picks other random samples",
               from_to(-2147483648.0, 2147483647)},
              {"time", Kind::number, "0",
               "moves the textures that have a `speed`; expressions can read it"},
              {"texture_filtering", Kind::flag, "true",
               "average textures over each sample; otherwise they are their formulas at one point"},
              choice(
                  "encoding", R"("srgb")",
                  "the transfer curve of 8-bit files; `linear` has none, like many course tracers",
                  {"srgb", "linear"}),
              {"exposure", Kind::number, "0", "in stops: the picture is multiplied by 2^exposure",
               from_to(-32, 32)},
              choice("tone_map", R"("none")",
                     "how bright colours are fitted into an 8-bit file, after `exposure`; `none` "
                     "clips them",
                     {"none", "reinhard", "aces", "neutral"}),
              {"shadows", Kind::flag, "true", "otherwise nothing blocks a light"},
              {"clamp", Kind::number, no_default,
               "under `path`, the most that bounced light may add to one sample; it removes bright "
               "specks, and some light with them",
               positive},
              choice("strategy", R"("mis")",
                     "how `path` finds lamps and environments: by sampling the `light`, the "
                     "`bsdf`, or both",
                     {"mis", "light", "bsdf"}),
              {"noise", Kind::number, no_default,
               "stop sampling each pixel once its relative error is under this, such as 0.02; "
               "`spp` is then the most that a pixel gets, and is 1024 unless it is given",
               positive},
              {"denoise", Kind::flag, "false",
               "smooth the noise away, and keep textures and edges sharp; the picture is then no "
               "longer unbiased"},
              {"transparent", Kind::flag, "false", "leave the background out, and write alpha"},
              {"ambient_occlusion", Kind::integer, "0",
               "rays for each sample that test how open a point is to the ambient light",
               from_to(0, 1024)},
              {"occlusion_distance", Kind::number, no_default,
               "things farther away than this do not hide the ambient light", positive},
              {"displacement_triangles", Kind::integer, "1500000",
               "about the most that `displacement` makes, for all objects together",
               from_to(1000, 30'000'000)},
          },
      .name = "render"};
  return block;
}

RenderSettings::RenderSettings(const Params& params)
    : integrator(&integrator_types()[params.chosen<int>("integrator")]),
      width(static_cast<int>(params.vector("resolution").x)),
      height(static_cast<int>(params.vector("resolution").y)),
      spp(params.integer("spp")),
      max_depth(params.integer("max_depth")),
      seed(params.integer("seed")),
      time(params.get<double>("time")),
      texture_filtering(params.flag("texture_filtering")),
      encoding(params.chosen<Encoding>("encoding")),
      gain(std::exp2(params.number("exposure"))),
      tone_map(params.chosen<ToneMap>("tone_map")),
      noise(params.find<double>("noise")),
      denoise(params.flag("denoise")),
      transparent(params.flag("transparent")),
      shadows(params.flag("shadows")),
      clamp(static_cast<float>(params.find<double>("clamp").value_or(infinity))),
      // A bounced ray is stopped by what is in its way, so only light samples can ignore that.
      strategy(shadows ? params.chosen<Strategy>("strategy") : Strategy::light),
      occlusion_rays(params.integer("ambient_occlusion")),
      occlusion_distance(
          static_cast<float>(params.find<double>("occlusion_distance").value_or(1e30))),
      displacement_triangles(params.integer("displacement_triangles")) {}

}  // namespace veneer
