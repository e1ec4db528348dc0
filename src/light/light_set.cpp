#include "light/light_set.hpp"

namespace veneer {
namespace {

/// Up to this many lights are each sampled everywhere, which leaves their light free of noise.
constexpr std::ptrdiff_t few_lights = 8;

/// Many lights, of which each sample takes one.
class ManyLights final : public Light {
 public:
  ManyLights(std::vector<LightSet::Entry> members, std::span<const LightBounds> bounds)
      : Light("tree"), members_(std::move(members)), tree_(bounds) {}

  bool is_random() const override { return true; }

  LightSample sample(const Receiver& receiver, const Vec3& random) const override {
    const auto [picked, pmf, rest] = tree_.sample(receiver, random);
    receiver.log.note("picked", members_[picked[0]].name).note("chance of that", pmf);
    LightSample all{Vec3::all(0), Color::all(0), Vec3::all(0)};
    for (Mask left = receiver.active & (pmf > 1e-15f); any(left);) {
      const int member = picked[first_lane(left)];
      const Mask here = left & (picked == member);
      const LightSample one = members_[member].light->sample(receiver, rest);
      all.direction = select(here, one.direction, all.direction);
      all.color = select(here, one.color / pmf, all.color);
      all.source = select(here, *one.source, *all.source);
      left &= !here;
    }
    return all;
  }

 private:
  std::vector<LightSet::Entry> members_;
  LightTree tree_;
};

}  // namespace

LightSet::LightSet(const std::vector<LightPtr>& lights) {
  for (const LightPtr& light : lights)
    add(light, fmt::format("light {} ({})", sampled.size(), light->type()));
  for (std::size_t number = 0; number < lights.size(); ++number) {
    const Environment* environment = sampled[number].environment;
    if (environment != nullptr && environment->sun())
      add(environment->sun(), fmt::format("light {} (its sun)", number));
  }
}

void LightSet::add(const LightPtr& light, std::string name) {
  const auto environment = std::dynamic_pointer_cast<const Environment>(light);
  sampled.push_back({light, std::move(name), environment.get()});
  if (environment) environments.push_back(environment);
  if (auto its_lamps = std::dynamic_pointer_cast<const Lamps>(light)) lamps = std::move(its_lamps);
}

void LightSet::gather_into_trees() {
  const auto has_place = [](const Entry& entry) { return entry.light->bounds().has_value(); };
  if (std::ranges::count_if(sampled, has_place) <= few_lights) return;
  for (const bool has_falloff : {true, false}) {
    std::vector<Entry> members;
    std::vector<LightBounds> bounds;
    for (const Entry& entry : sampled) {
      const auto its = entry.light->bounds();
      if (!its || its->has_falloff != has_falloff || !(its->power > 0)) continue;
      members.push_back(entry);
      bounds.push_back(*its);
    }
    if (members.empty()) continue;
    add(std::make_shared<ManyLights>(std::move(members), bounds),
        fmt::format("one of {} lights", bounds.size()));
  }
  std::erase_if(sampled, has_place);
}

}  // namespace veneer
