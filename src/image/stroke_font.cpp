#include "image/stroke_font.hpp"

#include <algorithm>
#include <array>

namespace veneer {
namespace {

// A glyph is strokes with spaces between them. A stroke is points, each two hex digits: x, and y
// with the baseline at 3. After ~ they steer a curve, and after @ a closed one.
constexpr std::array<std::string_view, 95> glyphs{
    "",                                      // space
    "0d06 0303",                             // !
    "0d0a 3d3a",                             // "
    "3c13 6c43 0979 0676",                   // #
    "~6b5c0c0967641405 3e32",                // $
    "037d @0a0d3d3a @43467673",              // %
    "~731a1d5d5a07035378",                   // &
    "0d0a",                                  // '
    "~3e0b0431",                             // (
    "~0e3b3401",                             // )
    "3d37 0c68 6c08",                        // *
    "0767 3a34",                             // +
    "1301",                                  // ,
    "0747",                                  // -
    "0303",                                  // .
    "025e",                                  // /
    "@030d6d63",                             // 0
    "1b3d33 0363",                           // 1
    "~0b1d6d6903 0363",                      // 2
    "~0c1d6d6828 ~2868631304",               // 3
    "535d0676",                              // 4
    "6d1d09 ~096a631304",                    // 5
    "~5d0d07 0706 @03096963",                // 6
    "0d6d23",                                // 7
    "@181d5d58 @03086863",                   // 8
    "~136369 696a @070d6d67",                // 9
    "0303 0909",                             // :
    "1301 1919",                             // ;
    "6b0763",                                // <
    "0969 0565",                             // =
    "0b6703",                                // >
    "~0b1d5d592826 2323",                    // ?
    "@353a6a65 6a66 ~6664949d0d0272",        // @
    "034d83 1676",                           // A
    "030d3d ~3d6d6838 0838 ~38787333 3303",  // B
    "~7b6d0d036375",                         // C
    "030d2d ~2d7d7323 2303",                 // D
    "6d0d0363 0858",                         // E
    "6d0d03 0858",                           // F
    "~7b6d0d036375 757848",                  // G
    "0d03 7d73 0878",                        // H
    "0d4d 2d23 0343",                        // I
    "5d56 ~56531305",                        // J
    "0d03 6d07 2973",                        // K
    "0d0363",                                // L
    "030d468d83",                            // M
    "030d737d",                              // N
    "@030d8d83",                             // O
    "030d3d ~3d6d6737 3707",                 // P
    "@030d8d83 5582",                        // Q
    "030d3d ~3d6d6838 3808 3863",            // R
    "~6b5d0d0967631305",                     // S
    "0d8d 4d43",                             // T
    "0d07 ~07037377 777d",                   // U
    "0d438d",                                // V
    "0d235b83ad",                            // W
    "0d73 7d03",                             // X
    "0d488d 4843",                           // Y
    "0d7d0373",                              // Z
    "3e0e0131",                              // [
    "0e52",                                  // backslash
    "0e3e3101",                              // ]
    "093d69",                                // ^
    "0161",                                  // _
    "0e2c",                                  // `
    "~0a5a57 5753 ~5707034355",              // a
    "0d03 @030a5a53",                        // b
    "~594a0a034354",                         // c
    "5d53 @030a5a53",                        // d
    "0757 ~575a0a034354",                    // e
    "~4d1d1a 1a13 0a4a",                     // f
    "@030a5a53 5a53 ~535010",                // g
    "0d03 ~070a5a57 5753",                   // h
    "0a03 0d0d",                             // i
    "2a22 ~222000 2d2d",                     // j
    "0d03 4a06 1753",                        // k
    "0d05 ~050323",                          // l
    "0a03 ~070a4a47 4743 ~474a8a87 8783",    // m
    "0a03 ~070a5a57 5753",                   // n
    "@030a6a63",                             // o
    "0a00 @030a5a53",                        // p
    "5a50 @030a5a53",                        // q
    "0a03 ~070a4a",                          // r
    "~594a0a0756531304",                     // s
    "1c15 ~151343 0a4a",                     // t
    "0a06 ~06035356 5a53",                   // u
    "0a336a",                                // v
    "0a2349638a",                            // w
    "0a53 5a03",                             // x
    "0a33 6a2000",                           // y
    "0a5a0353",                              // z
    "~4e2e2808 ~08282141",                   // {
    "0e01",                                  // |
    "~0e2e2848 ~48282101",                   // }
    "~07294567",                             // ~
};
constexpr std::string_view missing_glyph = "030d5d5303";

PenPoint between(PenPoint a, PenPoint b, float t) {
  return {a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

/// Chaikin's method: cutting every corner again and again leaves a quadratic B-spline.
std::vector<PenPoint> rounded(std::vector<PenPoint> points, bool closed) {
  for (int round = 0; round < 3; ++round) {
    std::vector<PenPoint> cut;
    for (std::size_t i = 0; i + (closed ? 0 : 1) < points.size(); ++i) {
      const PenPoint next = points[(i + 1) % points.size()];
      cut.push_back(between(points[i], next, !closed && i == 0 ? 0 : 0.25f));
      cut.push_back(between(points[i], next, !closed && i + 2 == points.size() ? 1 : 0.75f));
    }
    points = cut;
  }
  if (closed) points.push_back(points.front());
  return points;
}

std::vector<PenPoint> points_of_stroke(std::string_view stroke, float left) {
  const auto digit = [](char c) { return static_cast<float>(c <= '9' ? c - '0' : c - 'a' + 10); };
  const bool is_curve = stroke[0] == '~' || stroke[0] == '@';
  std::vector<PenPoint> points;
  for (std::size_t i = is_curve ? 1 : 0; i < stroke.size(); i += 2) {
    points.push_back({left + digit(stroke[i]), digit(stroke[i + 1]) - 3});
  }
  return is_curve ? rounded(points, stroke[0] == '@') : points;
}

}  // namespace

Lettering lay_out_text(std::string_view text) {
  constexpr float gap = 2.8f;
  Lettering lettering;
  for (const char c : text) {
    if ((c & 0xc0) == 0x80) continue;  // the rest of a character already drawn
    const float left = lettering.lines.empty() ? 0 : lettering.width + gap;
    lettering.width = left + (c == ' ' ? 2.0f : 0.0f);
    for (std::string_view rest = c >= ' ' && c <= '~' ? glyphs[c - ' '] : missing_glyph;
         !rest.empty();) {
      const std::string_view stroke = rest.substr(0, rest.find(' '));
      rest.remove_prefix(std::min(stroke.size() + 1, rest.size()));
      const std::vector<PenPoint> points = points_of_stroke(stroke, left);
      for (std::size_t i = 1; i < points.size(); ++i) {
        lettering.lines.emplace_back(points[i - 1], points[i]);
      }
      for (const PenPoint& point : points) lettering.width = std::max(lettering.width, point.x);
    }
  }
  return lettering;
}

}  // namespace veneer
