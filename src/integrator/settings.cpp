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
                     "the rendering algorithm; `whitted` is classic ray tracing, and `path` adds "
                     "indirect light",
                     integrator_names()),
              {"resolution", Kind::size, "[960, 540]", "width and height, in pixels",
               from_to(1, 32768)},
              {"spp", Kind::integer, "4",
               "the number of samples for each pixel; a single sample passes through the pixel's "
               "centre, and several are stratified over it; defaults to 64 with `path`",
               from_to(1, 65536)},
              {"max_depth", Kind::integer, "5",
               "the largest number of bounces after the camera ray; defaults to 32 with `path`, "
               "and to 128 in a scene with `glass`",
               from_to(0, 256)},
              {"seed", Kind::integer, "0",
               "the seed of the random samples; another seed gives other noise",
               from_to(-2147483648.0, 2147483647)},
              {"time", Kind::number, "0",
               "the time in an animation, which moves textures that have a `speed`; expressions "
               "can read it too"},
              {"texture_filtering", Kind::flag, "true",
               "average each texture over the area that a sample covers, to prevent aliasing; "
               "false evaluates it at a single point"},
              choice("encoding", R"("srgb")",
                     "the transfer curve (gamma) of 8-bit files; `linear` applies none, like many "
                     "ray tracers written for courses",
                     {"srgb", "linear"}),
              {"exposure", Kind::number, "0",
               "the exposure in stops: the picture is multiplied by 2^exposure", from_to(-32, 32)},
              choice("tone_map", R"("none")",
                     "how bright colours are fitted into an 8-bit file, after `exposure`; `none` "
                     "clips them",
                     {"none", "reinhard", "aces", "neutral"}),
              {"shadows", Kind::flag, "true",
               "whether objects cast shadows; if false, nothing blocks a light"},
              {"clamp", Kind::number, no_default,
               "with `path`, the most that indirect light may add to one sample; this removes "
               "fireflies (bright specks), but also loses some light",
               positive},
              choice(
                  "strategy", R"("mis")",
                  "how `path` samples emissive surfaces and environments: by sampling the `light`, "
                  "by sampling the `bsdf`, or by both with multiple importance sampling (`mis`)",
                  {"mis", "light", "bsdf"}),
              {"noise", Kind::number, no_default,
               "turns on adaptive sampling, which stops each pixel once its relative error is "
               "under this, such as 0.02; `spp` is then the most samples that a pixel gets, and "
               "defaults to 1024",
               positive},
              {"denoise", Kind::flag, "false",
               "filter out the noise while keeping textures and edges sharp; the picture is then "
               "no longer unbiased"},
              {"transparent", Kind::flag, "false",
               "make the background transparent, and write an alpha channel"},
              {"ambient_occlusion", Kind::integer, "0",
               "the number of ambient occlusion rays for each sample, which darken the `ambient` "
               "light where objects block it; 0 turns this off",
               from_to(0, 1024)},
              {"occlusion_distance", Kind::number, no_default,
               "the distance beyond which objects do not count for ambient occlusion; defaults to "
               "no limit",
               positive},
              {"displacement_triangles", Kind::integer, "1500000",
               "the approximate limit on the number of triangles that `displacement` makes, for "
               "all objects together",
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
