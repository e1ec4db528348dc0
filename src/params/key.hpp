#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace veneer {

/// What a key takes. After each, the type that Params::get gives for it.
enum class Kind {
  flag,              ///< bool
  integer,           ///< double
  number,            ///< double
  choice,            ///< Choices, with one entry
  choice_pair,       ///< Choices, with two; written as one word or a pair
  choice_or_triple,  ///< Choices with one entry, or Vec3d where it is written as three numbers
  seed,              ///< double, or Choices where it is the word "object"
  name,              ///< std::string
  lines,             ///< std::string; written as one text, or as a list of its lines
  file,              ///< std::filesystem::path, of a file that exists
  folder,            ///< likewise
  size,              ///< Vec3d, with z unused; written as two whole numbers
  point,             ///< Vec3d
  direction,         ///< Vec3d, never zero
  scale,             ///< Vec3d; written as one number, three, or two that leave z at 1
  per_axis,          ///< likewise, but two give z the first one's value
  corners,           ///< std::vector<Vec3d> of three; each written as three numbers
  corner_uvs,        ///< likewise, but each may be written as two
  pairs,             ///< std::vector<Vec3d>, with z unused; written as a list of [a, b]
  matrix,            ///< Transform; written as 16 numbers
  transform,         ///< Transform; written as a list of steps
  uv_transform,      ///< likewise, but it may be flat, and its steps may leave out w
  uv,                ///< Vec3d; written as three numbers, or two that leave z at 0
  color,             ///< Vec3d, linear
  texture,           ///< Slot
  data,              ///< Slot, whose pictures hold measurements and not colours
  textures,          ///< std::vector<Slot>
  named_textures,    ///< NamedSlots
  ramp,              ///< std::vector<Stop>
  material,          ///< MaterialPtr
  part,              ///< a pattern's Slot or MaterialPtr, according to where the pattern stands
  mapping,           ///< MapperPtr
  pixels,            ///< std::string; written as a count or a percentage
  structure,         ///< nothing: a block or list that the scene reader walks itself
};

/// Larger numbers than this could overflow a float once they are squared and multiplied.
inline constexpr double largest_number = 1e9;

struct Range {
  double low = -largest_number;
  double high = largest_number;
  bool excludes_low = false;

  bool holds(double x) const { return (excludes_low ? x > low : x >= low) && x <= high; }
  bool is_default() const { return low == -largest_number && high == largest_number; }
  /// Such as "from 0 to 1".
  std::string in_words() const;
};

constexpr Range from_to(double low, double high) { return {low, high}; }
constexpr Range above_zero_to(double high) { return {0, high, true}; }

inline constexpr Range positive = above_zero_to(largest_number);
inline constexpr Range not_negative{0, largest_number};
inline constexpr Range zero_to_one{0, 1};

inline constexpr std::string_view required{};
inline constexpr std::string_view no_default = "null";

/// The one declaration of a key. Parsing, errors, `describe`, the schema and the docs read it.
struct Key {
  std::string_view name;
  Kind kind;
  std::string_view fallback;  ///< the default as JSON, or `required`, or `no_default`
  std::string_view help;
  Range range{};
  std::vector<std::string_view> choices{};

  bool is_required() const { return fallback == required; }
  bool has_default() const { return !is_required() && fallback != no_default; }

  /// A choice that begins with "none" also takes false for that, and true for the next word.
  bool can_be_switched() const { return !choices.empty() && choices.front() == "none"; }
};

using Keys = std::vector<Key>;

inline Keys operator+(Keys first, const Keys& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A key that takes one of some words, listed in the order of the enum that they stand for.
inline Key choice(std::string_view name, std::string_view fallback, std::string_view help,
                  std::vector<std::string_view> words) {
  return {name, Kind::choice, fallback, help, {}, std::move(words)};
}

}  // namespace veneer
