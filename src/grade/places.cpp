#include "grade/places.hpp"
#include "compare/median.hpp"
#include "image/convert.hpp"

namespace veneer {
namespace {

using Pixels = std::vector<std::array<int, 2>>;

std::string name_of_object(const Assignment& assignment, int object) {
  if (object < 0) return "the background";
  const ObjectSource& source = assignment.scene().sources[object];
  const std::string file = std::filesystem::path(*source.file).filename().string();
  return fmt::format("the {} on line {}{}", source.type, source.line,
                     file == assignment.path().filename() ? "" : " of " + file);
}

std::string fault_in(const Pixels& pixels, const Located& located) {
  const auto most = [&](auto test) {
    return 3 * std::ranges::count_if(pixels,
                                     [&](const auto& pixel) { return test(pixel[0], pixel[1]); }) >=
           2 * std::ssize(pixels);
  };
  const bool is_bright = most([&](int x, int y) { return located.misfit.at(x, y).under == 0; });
  const bool is_dark = most([&](int x, int y) { return located.misfit.at(x, y).over == 0; });
  if (!is_bright && !is_dark) return "has the wrong colours";
  const std::string way = is_bright ? "too bright" : "too dark";
  if (!located.shadow_tests) {
    std::vector<double> sizes;
    sizes.reserve(pixels.size());
    for (const auto& [x, y] : pixels) sizes.push_back(located.misfit.at(x, y).size());
    const double percent = median_of(sizes, 0);
    return percent < 100 ? fmt::format("is about {}% {}", percent, way) : "is far " + way;
  }
  const ShadowTests& tests = *located.shadow_tests;
  const WrittenBand& band = is_bright ? tests.all_lit : tests.all_in_shadow;
  if (!most([&](int x, int y) { return band.excess_at(tests.picture, x, y).size() == 0; }))
    return "is " + way;
  return is_bright ? "is lit where it should be in shadow" : "is in shadow where it should be lit";
}

std::array<int, 2> midmost_of(const Pixels& pixels) {
  double x = 0;
  double y = 0;
  for (const auto& pixel : pixels) {
    x += pixel[0] / static_cast<double>(pixels.size());
    y += pixel[1] / static_cast<double>(pixels.size());
  }
  return std::ranges::min(pixels, {}, [&](const auto& pixel) {
    return (pixel[0] - x) * (pixel[0] - x) + (pixel[1] - y) * (pixel[1] - y);
  });
}

}  // namespace

std::vector<Place> places_in(const Located& located, Answers& answers) {
  const PictureSize size = located.misfit.size;
  const Image& objects = answers.objects(size);
  std::map<int, Pixels> by_object;
  for_each_wrong(located.misfit, [&](int x, int y) {
    const auto [column, row] = located.guess.source_of(x, y, size);
    by_object[static_cast<int>(objects.reals()[4 * objects.index(column, row)]) - 1].push_back(
        {x, y});
  });
  std::map<std::string, Pixels> by_name;  // the copies of a repeat count as one
  for (const auto& [object, pixels] : by_object)
    std::ranges::copy(pixels,
                      std::back_inserter(by_name[name_of_object(answers.assignment(), object)]));
  std::vector<std::pair<std::string, Pixels>> worst(by_name.begin(), by_name.end());
  std::ranges::stable_sort(worst, std::greater(),
                           [](const auto& one) { return one.second.size(); });

  constexpr std::size_t most_places = 3;
  std::vector<Place> places;
  for (const auto& [name, pixels] : worst) {
    if (places.size() == most_places ||
        (!located.shadow_tests && 5 * pixels.size() < worst.front().second.size()) ||
        30 * pixels.size() < worst.front().second.size())
      break;
    const auto [column, row] = midmost_of(pixels);
    const int x = (2 * column + 1) * located.handed_in.width / (2 * size.width);
    const int y = (2 * row + 1) * located.handed_in.height / (2 * size.height);
    places.push_back({fmt::format("{} {}, {} ({}, {})", name, fault_in(pixels, located),
                                  located.shadow_tests ? "as at" : "around", x, y),
                      {x, y}});
  }
  return places;
}

Image marked_picture(const Image& picture, const Misfit& misfit) {
  Image marked(picture.width(), picture.height(), Depth::byte, Encoding::srgb);
  fill_pixels(marked, [&](int x, int y) {
    const Excess& excess = misfit.at((2 * x + 1) * misfit.size.width / (2 * picture.width()),
                                     (2 * y + 1) * misfit.size.height / (2 * picture.height()));
    const float grey = 0.1f + 0.35f * luminance(picture.pixel(x, y));
    const auto strength = [](int size) {
      return size == 0 ? 0 : std::min(0.15f + 0.08f * std::sqrt(static_cast<float>(size)), 0.7f);
    };
    return Rgba{grey + strength(excess.over), grey + 0.35f * strength(excess.under),
                grey + strength(excess.under), 1};
  });
  return marked;
}

}  // namespace veneer
