#include "integrator/path_log.hpp"

namespace veneer {
namespace {

std::string_view lobe_taken(const BsdfSample& sample) {
  if (any(sample.taken.mirror)) return "mirror";
  if (any(sample.taken.refracted)) return "refraction";
  if (any(sample.taken.through)) return "through the cut-out or sheet";
  if (any(sample.is_microfacet)) return "microfacets";
  return any(sample.is_highlight) ? "highlight" : "diffuse";
}

}  // namespace

void log_bsdf_sample(const BsdfSample& sample, const Vec3& direction, ProbeLog log) {
  if (none(sample.taken.bounce() | sample.taken.through)) return;
  const ProbeLog of_sample = log.step("BSDF sample");
  of_sample.note("lobe", lobe_taken(sample)).note("direction", direction);
  if (any(sample.taken.rough)) {
    of_sample.note("pdf", sample.pdf);
  } else {
    of_sample.note("chance", sample.chance);
  }
  of_sample.note("weight", sample.weight);
}

}  // namespace veneer
