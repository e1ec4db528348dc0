#include <numeric>

#include "math/affine.hpp"
#include "math/compact.hpp"
#include "math/footprint.hpp"
#include "math/lookup.hpp"
#include "math/reversed_bits.hpp"
#include "math/srgb.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

namespace veneer::test {
namespace {

/// The largest error over an interval: absolute where the result is below 1, and else relative.
double worst_error(Float (*ours)(Float), double (*exact)(double), double from, double to) {
  double worst = 0;
  for (int i = 0; i <= 20000; ++i) {
    const auto x = static_cast<float>(from + (to - from) * i / 20000);
    const double error = std::abs(ours(x)[0] - exact(x)) / std::max(std::abs(exact(x)), 1.0);
    worst = std::isnan(error) ? HUGE_VAL : std::max(worst, error);
  }
  return worst;
}

}  // namespace

TEST_CASE("the elementary functions agree with the C library") {
  const auto cosine_of_turns = [](double x) { return std::cos(2 * half_turn * x); };
  const auto sine_of_turns = [](double x) { return std::sin(2 * half_turn * x); };
  CHECK(worst_error(cos_turns, cosine_of_turns, -100.3, 100.1) < 2e-7);
  CHECK(worst_error(sin_turns, sine_of_turns, -1, 1) < 1e-6);
  CHECK(worst_error(cos, std::cos, -10, 10) < 2e-6);
  CHECK(worst_error(log2, std::log2, 1e-6, 4) < 3e-7);
  CHECK(worst_error(log, std::log, 1, 1e30) < 3e-7);
  CHECK(worst_error(exp2, std::exp2, -20, 120) < 3e-7);
  CHECK(worst_error(exp, std::exp, -10, 10) < 2e-6);
  CHECK(worst_error([](Float x) { return pow(x, 200); }, [](double x) { return std::pow(x, 200); },
                    0, 1) < 1e-6);
  CHECK(worst_error([](Float x) { return atan2(x, -0.3f); },
                    [](double x) { return std::atan2(x, -0.3); }, -5.1, 5) < 1e-6);
  CHECK(worst_error(srgb_to_linear<Float>, decoded_srgb, 0, 1) < 1e-6);
  CHECK(worst_error([](Float x) { return linear_to_srgb(srgb_to_linear(x)); },
                    [](double x) { return x; }, 0, 1) < 1e-6);
}

TEST_CASE("the elementary functions keep their promises at the edges") {
  const Float nan = std::numeric_limits<float>::quiet_NaN();
  CHECK(pow(Float(0), 0)[0] == 1);
  CHECK(pow(Float(0), 3)[0] == 0);
  CHECK(pow(Float(-2), 2)[0] == 0);
  CHECK(pow(Float(1), 1000)[0] == 1);
  CHECK(exp2(Float(-500))[0] == 0);
  CHECK(fract(Float(-0.25f))[0] == 0.75f);
  CHECK(clamp(nan, 2, 3)[0] == 2);
  CHECK(finite(nan)[0] == 0);
  CHECK(std::isfinite(finite(Float(-infinity))[0]));
}

TEMPLATE_TEST_CASE_SIG("a lookup gives each lane its own entry", "", ((int Size), Size), 16, 32,
                       256) {
  std::array<float, Size> table{};
  std::iota(table.begin(), table.end(), 0.5f);
  for (int first = -300; first < 300; ++first) {
    const Int index = lane_numbers() * 37 + first;
    for (int lane = 0; lane < lanes; ++lane) {
      REQUIRE(look_up(table, index)[lane] == table[index[lane] & (Size - 1)]);
    }
  }
}

TEST_CASE("the four bytes of a lane are looked up and added apart") {
  ByteTable table{};
  for (int i = 0; i < 256; ++i) table[i] = static_cast<std::uint8_t>(i * 77 + 5);
  for (int first = 0; first < 256; ++first) {
    const Int words = (lane_numbers() + first) * 0x9e3779b1U;
    for (int byte = 0; byte < 4 * lanes; ++byte) {
      const auto of = [&](Int batch) { return (batch >> byte % 4 * 8)[byte / 4] & 255; };
      REQUIRE(of(look_up_bytes(table, words)) == table[of(words)]);
      REQUIRE(of(add_bytes(words, 0xf0f0f0f0U)) == (of(words) + 0xf0) % 256);
    }
  }
}

TEST_CASE("any choice of lanes can be packed together, in order") {
  for (unsigned bits = 0; bits < 1U << lanes; bits += lanes == 16 ? 85 : 1) {
    REQUIRE(bits_of(mask_of(bits)) == bits);
    std::vector<int> expected;
    for (int lane = 0; lane < lanes; ++lane) {
      if ((bits >> lane & 1) != 0) expected.push_back(100 - lane);
    }
    std::vector<int> packed(lanes);
    store_compactly(mask_of(bits), 100 - lane_numbers(), packed.data());
    packed.resize(expected.size());
    REQUIRE(packed == expected);
  }
}

TEST_CASE("each lane can take another's value") {
  const Float values = to_float(lane_numbers()) * 10;
  const Int from = (lane_numbers() * 3 + 1) & (lanes - 1);
  for (int lane = 0; lane < lanes; ++lane)
    CHECK(shuffled(values, from)[lane] == static_cast<float>((3 * lane + 1) % lanes * 10));
}

TEST_CASE("a table of top bytes gives its floats whole") {
  constexpr std::array<float, 16> values{2, -2, 0, 8, -8, 0.5, 2, 0, 0, -0.5, 32, 2, -2, 0, 8, -32};
  constexpr TopByteTable table(values);
  for (int first = -300; first < 300; ++first) {
    const Int index = lane_numbers() * 37 + first;
    for (int lane = 0; lane < lanes; ++lane)
      REQUIRE(look_up(table, index)[lane] == values[index[lane] & 15]);
  }
}

TEST_CASE("bits are reversed") {
  const Int words = (lane_numbers() + 1) * 0x9e3779b1U;
  for (int bit = 0; bit < 32 * lanes; ++bit) {
    REQUIRE(((reversed_bits(words) >> bit % 32) & 1)[bit / 32] ==
            ((words >> (31 - bit % 32)) & 1)[bit / 32]);
  }
}

}  // namespace veneer::test
