// Tilings must hide repetition without losing contrast, shifting colour or leaving seams.

#include "filtering/measure.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

constexpr int cells = 72;
constexpr int places = 8;  ///< each way in a cell

std::string tiled(std::string_view type, std::string_view inner, std::string_view keys = "") {
  return fmt::format(R"({{"type": "{}", "texture": {}, {}}})", type, inner, keys);
}

/// The standard deviation of a channel, over every `stride`th pixel from (left, top).
double deviation(const Image& image, int channel, int left = 0, int top = 0, int stride = 1) {
  double sum = 0;
  double squares = 0;
  double count = 0;
  for (int y = top; y < image.height(); y += stride) {
    for (int x = left; x < image.width(); x += stride) {
      const double value = image.pixel(x, y)[channel];
      sum += value;
      squares += value * value;
      ++count;
    }
  }
  return std::sqrt(squares / count - std::pow(sum / count, 2));
}

/// The least share of the plain picture's contrast, over the channels and the places in a cell.
double worst_contrast(const Image& tiling, const Image& plain) {
  double worst = 2;
  for (int channel = 0; channel < 3; ++channel) {
    const double full = deviation(plain, channel);
    for (int place = 0; place < places * places; ++place) {
      worst = std::min(worst,
                       deviation(tiling, channel, place % places, place / places, places) / full);
    }
  }
  return worst;
}

double correlation_at(const Image& image, int dx, int dy) {
  const double mean = mean_color(image).y;
  double product = 0;
  double squares = 0;
  for (int y = 0; y + dy < image.height(); ++y) {
    for (int x = 0; x + dx < image.width(); ++x) {
      product += (image.pixel(x, y)[1] - mean) * (image.pixel(x + dx, y + dy)[1] - mean);
      squares += std::pow(image.pixel(x, y)[1] - mean, 2);
    }
  }
  return product / squares;
}

double largest_step(const Image& image) {
  double most = 0;
  for (int y = 1; y < image.height(); ++y) {
    for (int x = 1; x < image.width(); ++x) {
      const float here = image.pixel(x, y)[0];
      most = std::max<double>({most, std::abs(here - image.pixel(x - 1, y)[0]),
                               std::abs(here - image.pixel(x, y - 1)[0])});
    }
  }
  return most;
}

/// The least and greatest of each channel, and of blue less red.
std::array<std::pair<float, float>, 4> gamut(const Image& image) {
  std::array<std::pair<float, float>, 4> ranges;
  ranges.fill({1e9f, -1e9f});
  for (int i = 0; i < image.width() * image.height(); ++i) {
    Rgba color = image.pixel(i % image.width(), i / image.width());
    color[3] = color[2] - color[0];
    for (int c = 0; c < 4; ++c) {
      ranges[c] = {std::min(ranges[c].first, color[c]), std::max(ranges[c].second, color[c])};
    }
  }
  return ranges;
}

void check_standard(const std::string& type, const std::string& name, const std::string& inner,
                    double from, int size) {
  const Image plain = baked(inner, 997, 0, 1);
  const Image tiling = baked(tiled(type, inner), size * places, from, from + size);
  const double contrast = worst_contrast(tiling, plain);
  const Vec3d truth = mean_color(plain);
  const double shift = largest(
      abs(mean_color(tiling) * Vec3d{1 / truth.x, 1 / truth.y, 1 / truth.z} - Vec3d::all(1)));
  const double correlation = std::max(std::abs(correlation_at(tiling, places, 0)),
                                      std::abs(correlation_at(tiling, 0, places)));
  fmt::print("| {} | {} | {} | {:.1f}% | {:.1f}% | {:.3f} |\n", type, name, from, 100 * contrast,
             100 * shift, correlation);
  CAPTURE(type, name, from);
  CHECK(contrast >= 0.95);
  CHECK(shift <= 0.02);
  CHECK(correlation < 0.1);

  const auto allowed = gamut(plain);
  const auto used = gamut(tiling);
  for (int c = 0; c < 4; ++c) {
    CHECK(used[c].first >= allowed[c].first - 0.03f);
    CHECK(used[c].second <= allowed[c].second + 0.03f);
  }
}

}  // namespace

TEST_CASE("tilings keep contrast and colour everywhere, and do not repeat", "[figures]") {
  const std::string type = GENERATE("diamond", "hex_tiling");
  check_standard(type, "pebbles", picture("pebbles.png"), GENERATE(0, 3000), cells);
}

TEST_CASE("tilings meet the same standard on photographs", "[figures]") {
  const std::string name = GENERATE("gravel", "coffee", "chelsea");
  const auto photograph = packaged_data(photograph_named(name), "tilings of a photograph");
  if (!photograph) return;
  // A few bright spots give these their contrast, so it takes more cells to measure.
  check_standard(GENERATE("diamond", "hex_tiling"), name,
                 fmt::format(R"({{"type": "image", "filename": "{}"}})", photograph->string()), 0,
                 3 * cells);
}

TEST_CASE("the published blend loses contrast, and plain repetition correlates") {
  const std::string pebbles = picture("pebbles.png");
  const Image published =
      baked(tiled("diamond", pebbles, R"("blend": "linear")"), cells * places, 0, cells);
  CHECK(worst_contrast(published, baked(pebbles, 997, 0, 1)) < 0.85);
  CHECK(correlation_at(baked(pebbles, cells * places, 0, cells), places, 0) > 0.99);
}

TEST_CASE("only the published blend has seams") {
  // Where there is no jump, four times the pixels make the largest step about a quarter as high.
  const auto step_ratio = [](std::string_view type, std::string_view keys) {
    const std::string texture = tiled(
        type, R"({"type": "stripes", "smoothness": 0.5, "scale": 1, "even": 0, "odd": 1})", keys);
    return largest_step(baked(texture, 1600, -1, 1)) / largest_step(baked(texture, 400, -1, 1));
  };
  CHECK(step_ratio("diamond", "") < 0.35);
  CHECK(step_ratio("hex_tiling", "") < 0.35);
  CHECK(step_ratio("diamond", R"("blend": "linear")") > 0.8);
}

TEST_CASE("seamless may be switched on and off") {
  const auto drawn = [](const char* value) {
    return baked(picture("lichen.png", fmt::format(R"("seamless": {})", value)), 16, 0, 1);
  };
  CHECK(rmse(drawn("true"), drawn(R"("radial")")) == 0);
  CHECK(rmse(drawn("false"), drawn(R"("none")")) == 0);
  CHECK(rmse(drawn("true"), drawn("false")) > 0.01);
}

TEST_CASE("tilings work round procedural textures") {
  const std::string inner = GENERATE(R"({"type": "noise", "octaves": 3})", R"({"type": "marble"})");
  const Image plain = baked(inner, 499, 0, 64);
  const Image tiling = baked(tiled(GENERATE("diamond", "hex_tiling"), inner), 499, 0, 64);
  CHECK(deviation(tiling, 0) == Approx(deviation(plain, 0)).epsilon(0.05));
  CHECK(mean_color(tiling).x == Approx(mean_color(plain).x).epsilon(0.02));
}

}  // namespace veneer::test
