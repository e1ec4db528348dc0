#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "files/error.hpp"
#include "math/affine.hpp"
#include "params/key.hpp"
#include "params/named_numbers.hpp"

namespace veneer {

class AssetCache;
class KeyError;
class Light;
class Material;
class Shape;
class TexCoordMapper;
class Texture;

using MapperPtr = std::shared_ptr<const TexCoordMapper>;
using MaterialPtr = std::shared_ptr<const Material>;
using TexturePtr = std::shared_ptr<const Texture>;

/// A texture, or a plain colour where there is none.
struct Slot {
  Vec3f constant{0, 0, 0};
  TexturePtr texture{};
  std::string_view key{};  ///< for `probe`

  bool is(float grey) const { return !texture && constant == Vec3f::all(grey); }
};

struct Stop {
  double at;
  Slot color;
};

using NamedSlots = std::vector<std::pair<std::string, Slot>>;

/// Places in a key's list of words.
using Choices = std::vector<int>;

using Value =
    std::variant<std::monostate, bool, double, Vec3d, Choices, std::string, std::filesystem::path,
                 std::vector<Vec3d>, Transform, Slot, std::vector<Slot>, NamedSlots,
                 std::vector<Stop>, MaterialPtr, MapperPtr>;

/// What a type may need from the scene around it.
struct Surroundings {
  AssetCache* assets = nullptr;
  AssetCache* shapes = nullptr;  ///< for what shapes share, which lasts only for one reading
  std::vector<KeyError>* warnings =
      nullptr;  ///< for faults that do not stop a type from being made
  const NamedNumbers* variables = nullptr;
  double time = 0;
  Vec3d origin{0, 0, 0};  ///< the point of the scene that the renderer measures from
  bool filtering = true;
  bool emission_lights = false;  ///< whatever has `emission` is a lamp
  bool is_data = false;          ///< inside a Kind::data slot
  bool has_material = false;     ///< the scene gives this shape one
};

/// A fault in the value of one key. The scene reader adds the place.
class KeyError : public Error {
 public:
  template <class... Args>
  KeyError(std::string_view key, fmt::format_string<Args...> format, Args&&... args)
      : Error(format, std::forward<Args>(args)...), key_(key) {}
  std::string_view key() const { return key_; }

  /// Some bytes of a key's text.
  struct Part {
    std::size_t start;
    std::size_t length;
  };
  KeyError at(const Part& part) const {
    KeyError narrowed = *this;
    narrowed.part_ = part;
    return narrowed;
  }
  /// At one item of a list.
  KeyError at_item(std::size_t item) const { return at({item, whole_item}); }
  static constexpr std::size_t whole_item = SIZE_MAX;

  const std::optional<Part>& part() const { return part_; }

 private:
  std::optional<Part> part_;
  std::string_view key_;
};

/// The values of a type's keys, checked against their declarations and with defaults filled in.
class Params {
 public:
  /// `values` has one entry for each of `keys`.
  Params(std::string_view type, const Keys& keys, std::vector<Value> values,
         const Surroundings& surroundings)
      : type_(type), keys_(&keys), values_(std::move(values)), surroundings_(surroundings) {}

  std::string_view type() const { return type_; }
  const Surroundings& surroundings() const { return surroundings_; }

  template <class T>
  const T& get(std::string_view key) const {
    return std::get<T>(value(key));
  }
  /// For a key declared with `no_default`.
  template <class T>
  std::optional<T> find(std::string_view key) const {
    return has(key) ? std::optional(get<T>(key)) : std::nullopt;
  }
  bool declares(std::string_view key) const {
    return std::ranges::count(*keys_, key, &Key::name) > 0;
  }
  bool has(std::string_view key) const { return value(key).index() != 0; }

  template <class T>
  bool holds(std::string_view key) const {
    return std::holds_alternative<T>(value(key));
  }

  void set(std::string_view key, Value replacement) {
    values_[place_of(key)] = std::move(replacement);
  }

  bool flag(std::string_view key) const { return get<bool>(key); }
  int integer(std::string_view key) const { return static_cast<int>(get<double>(key)); }
  float number(std::string_view key) const { return static_cast<float>(get<double>(key)); }
  Vec3d vector(std::string_view key) const { return get<Vec3d>(key); }
  Slot slot(std::string_view key) const { return get<Slot>(key); }
  template <class Enum>
  Enum chosen(std::string_view key, int position = 0) const {
    return static_cast<Enum>(get<Choices>(key).at(position));
  }

  /// A pattern's parts in the order declared; none if they are not of this type.
  template <class T>
  std::vector<T> parts() const {
    std::vector<T> found;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const T* part = std::get_if<T>(&values_[i]);
      if (part != nullptr && (*keys_)[i].kind == Kind::part) found.push_back(*part);
    }
    return found;
  }
  std::vector<std::string_view> part_names() const;

 private:
  std::size_t place_of(std::string_view key) const;
  const Value& value(std::string_view key) const { return values_[place_of(key)]; }

  std::string_view type_;
  const Keys* keys_;
  std::vector<Value> values_;
  Surroundings surroundings_;
};

}  // namespace veneer
