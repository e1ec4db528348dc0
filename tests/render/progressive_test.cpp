// Renders whose pixels may stop short of `spp`, and renders that go on from a checkpoint.

#include <map>
#include <mutex>
#include <numeric>
#include <set>

#include "render/checkpoint.hpp"
#include "render/noisy_room.hpp"
#include "support/catch.hpp"

namespace veneer {
namespace {

Scene lit_floor(const std::string& render) {
  return load_scene_text(R"({"render": {"resolution": [160, 120], )" + render + R"(},
    "camera": {"position": [0, 3, 7], "look_at": [0, 0.5, 0]}, "ambient": 0.05,
    "lights": [{"type": "area", "origin": [-4, 6, 1], "u": [2, 0, 0], "v": [0, 0, 2], "samples": 1}],
    "objects": [{"type": "plane", "material": {"type": "checker"}},
                {"type": "sphere", "center": [0, 1, 0], "material": {"type": "marble"}}]})")
      .scene;
}

Picture rendered(const Scene& scene, PictureOptions options = {}) {
  options.depth = Depth::real;
  return render_picture(scene, options);
}

double samples_in(const Picture& picture) {
  return static_cast<double>(picture.tally.samples_in_rounds) /
         static_cast<double>(picture.tally.pixels);
}

double mean_of(const Image& image) {
  return std::accumulate(image.reals().begin(), image.reals().end(), 0.0) /
         static_cast<double>(image.reals().size());
}

bool have_same_bits(const Picture& a, const Picture& b) {
  return std::ranges::equal(a.image.bytes(), b.image.bytes());
}

class CheckpointInMemory final : public Checkpoint {
 public:
  std::optional<Message> find(std::string_view kind, const Region& part) override {
    const std::scoped_lock lock(mutex_);
    const auto found = records_.find({std::string(kind), part.x, part.y});
    return found != records_.end() ? std::optional(found->second) : std::nullopt;
  }

  void save(std::string_view kind, const Region& part,
            const std::function<Message()>& pack) override {
    const std::scoped_lock lock(mutex_);
    records_.insert_or_assign({std::string(kind), part.x, part.y}, pack());
    ++saves;
  }

  /// As if the render had been stopped before these parts were done.
  void lose_from_row(int y) {
    std::erase_if(records_, [&](const auto& record) { return std::get<2>(record.first) >= y; });
    saves = 0;
  }

  int saves = 0;

 private:
  std::mutex mutex_;
  std::map<std::tuple<std::string, int, int>, Message> records_;
};

TEST_CASE("a pixel with no noise stops at its first two samples") {
  const Scene scene =
      load_scene_text(R"({"render": {"resolution": [70, 20], "noise": 0.001}, "background": 0.25})")
          .scene;
  const Picture picture = rendered(scene);
  CHECK(picture.tally.camera_rays == std::int64_t{2} * 70 * 20);
  CHECK(picture.image.reals()[0] == 0.25f);
  CHECK(picture.tally.pixels_left_noisy == 0);
}

TEST_CASE("spp is 1024 with noise, unless it is given") {
  CHECK(lit_floor(R"("noise": 0.1)").settings.spp == 1024);
  CHECK(textured_room(R"("noise": 0.1)").settings.spp == 1024);
  CHECK(lit_floor(R"("noise": 0.1, "spp": 8)").settings.spp == 8);
}

TEST_CASE("whitted has less error with its samples where the noise is than spread evenly") {
  const Image right = light_in(lit_floor(R"("spp": 1024, "seed": 5)"));
  const Picture adaptive = rendered(lit_floor(R"("noise": 0.09)"));
  REQUIRE(samples_in(adaptive) < 8);
  CHECK(relative_error(adaptive.image, right) <
        relative_error(light_in(lit_floor(R"("spp": 16)")), right));
}

TEST_CASE("a path-traced picture has about the noise that was asked for, and the right mean") {
  const Image right = light_in(textured_room(R"("spp": 512, "seed": 5)"));
  const Image image = light_in(textured_room(R"("noise": 0.12)"));
  const double noise = std::sqrt(relative_error(image, right));
  CHECK(noise < 0.12);
  CHECK(noise > 0.04);
  CHECK(mean_of(image) == Approx(mean_of(right)).epsilon(0.01));
}

TEST_CASE("pixels that spp stops before they are clean are counted") {
  const Picture picture = rendered(textured_room(R"("noise": 0.0001, "spp": 16)"));
  CHECK(samples_in(picture) == 16);
  CHECK(picture.tally.pixels_left_noisy > picture.tally.pixels * 9 / 10);
  CHECK_FALSE(picture.tally.ran_out_of_time);
}

TEST_CASE("a crop with noise has the bits of the whole picture") {
  CHECK(pixels_changed_by_cropping(lit_floor(R"("noise": 0.05)")) == 0);
  CHECK(pixels_changed_by_cropping(textured_room(R"("noise": 0.3, "spp": 32)")) == 0);
  CHECK(pixels_changed_by_cropping(textured_room(R"("noise": 0.3, "spp": 32, "denoise": true)")) ==
        0);
}

TEST_CASE("a deadline that has passed leaves a whole picture of two samples") {
  const Picture picture = rendered(textured_room(R"("spp": 4096)"), {.deadline = Clock::now()});
  CHECK(picture.tally.ran_out_of_time);
  CHECK(samples_in(picture) == 2);
  CHECK(mean_of(picture.image) ==
        Approx(mean_of(light_in(textured_room(R"("spp": 16)")))).epsilon(0.03));
}

TEST_CASE("once its time is up, the denoiser spends no more on edges") {
  // Two samples cover none, half or all of a pixel, where a refined edge has 64.
  const Scene scene =
      load_scene_text(R"({"render": {"resolution": [64, 48], "spp": 4096, "denoise": true},
          "objects": [{"type": "sphere", "material": {"type": "lambertian", "color": 0, "emission": 1}}]})")
          .scene;
  const Picture picture = rendered(scene, {.deadline = Clock::now()});
  std::set<float> levels;
  for (const float value : picture.image.reals()) levels.insert(std::round(value * 64) / 64);
  CHECK(levels == std::set<float>{0, 0.5f, 1});
}

TEST_CASE("a deadline that is far off changes nothing") {
  const Scene scene = textured_room(
      GENERATE(R"("spp": 6)", R"("spp": 32, "noise": 0.3)", R"("spp": 8, "denoise": true)"));
  const Picture picture = rendered(scene, {.deadline = after(Clock::now(), 1e6)});
  CHECK_FALSE(picture.tally.ran_out_of_time);
  CHECK(have_same_bits(picture, rendered(scene)));
}

TEST_CASE("a render goes on from a checkpoint to the same bits, and does only what is missing") {
  const Scene scene = textured_room(
      GENERATE(R"("spp": 3)", R"("spp": 32, "noise": 0.3)", R"("spp": 4, "denoise": true)"));
  CheckpointInMemory checkpoint;
  const Picture whole = rendered(scene, {.checkpoint = &checkpoint});
  const int tiles = checkpoint.saves;
  checkpoint.lose_from_row(64);
  const Picture resumed = rendered(scene, {.checkpoint = &checkpoint});
  CHECK(have_same_bits(resumed, whole));
  CHECK(have_same_bits(resumed, rendered(scene)));
  CHECK(resumed.tally.camera_rays == whole.tally.camera_rays);
  CHECK(checkpoint.saves == tiles / 2);
}

}  // namespace
}  // namespace veneer
