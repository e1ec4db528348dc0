#include "material/material.hpp"

namespace veneer {
namespace {

Material::Traits traits_of_pattern(const std::vector<MaterialPtr>& parts) {
  Material::Traits traits = traits_of_all(parts);
  traits.textured = true;
  return traits;
}

class PatternMaterial final : public Material {
 public:
  PatternMaterial(std::shared_ptr<const Pattern> pattern, const Params& params)
      : Material(traits_of_pattern(params.parts<MaterialPtr>())),
        pattern_(std::move(pattern)),
        parts_(params.parts<MaterialPtr>()),
        names_(params.part_names()) {}

  void respond(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& of_pattern) {
      part.respond(shown, incidence,
                   {portion.share * of_pattern.share, portion.tint * of_pattern.tint}, response);
    });
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    Float sum = 0;
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& of_pattern) {
      sum += select(shown.active, part.opacity(shown, from_behind) * of_pattern.share, 0.0f);
    });
    return sum;
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    Color sum = Color::all(0);
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& of_pattern) {
      if (!part.traits().tints_shadows) return;
      const Color passed = part.transmittance(shown, incidence, ignores_refraction);
      sum += only(shown.active, passed * (of_pattern.tint * of_pattern.share));
    });
    return sum;
  }

  Interior interior(const Lookup& lookup) const override {
    // The solid goes on behind the parts that are opaque.
    const auto refracts = [](const MaterialPtr& part) { return part->traits().refracts; };
    Interior all = (*std::ranges::find_if(parts_, refracts))->interior(lookup);
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& /*portion*/) {
      if (part.traits().refracts) all.take(shown.active, part.interior(shown));
    });
    return all;
  }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    Color sum = Color::all(0);
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& of_pattern) {
      sum += only(shown.active, part.emission(shown, from_behind) * of_pattern.share);
    });
    return sum;
  }

  Float displacement(const Lookup& lookup) const override {
    Float sum = 0;
    each_part(lookup, [&](const Material& part, const Lookup& shown, const Portion& of_pattern) {
      sum += select(shown.active, part.displacement(shown) * of_pattern.share, 0.0f);
    });
    return sum;
  }

 private:
  template <class Visit>
  void each_part(const Lookup& outer, Visit visit) const {
    Lookup lookup = pattern_->placement().applied_to(outer);
    lookup.log = lookup.log.step("material: {}", pattern_->type());
    pattern_->for_each_part(lookup, parts_.size(),
                            [&](std::size_t part, Lookup& shown, Float share, Float tint) {
                              shown.log = lookup.log.step("{}", names_[part]);
                              visit(*parts_[part], shown, Portion{share, Color::all(tint)});
                            });
  }

  std::shared_ptr<const Pattern> pattern_;
  std::vector<MaterialPtr> parts_;
  std::vector<std::string_view> names_;  ///< for `probe`
};

}  // namespace

MaterialPtr pattern_of_materials(std::shared_ptr<const Pattern> pattern, const Params& params) {
  return std::make_shared<PatternMaterial>(std::move(pattern), params);
}

}  // namespace veneer
