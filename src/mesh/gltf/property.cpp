#include "mesh/gltf/property.hpp"

namespace veneer::gltf {

Error Property::error(std::string_view fault) const {
  return import_->error(fmt::format("{} {}", path_.empty() ? "its JSON" : path_, fault));
}

void Property::require(bool is_right, std::string_view kind) const {
  if (value_ == nullptr) throw error("is missing");
  if (!is_right) throw error(fmt::format("is not {}", kind));
}

Property Property::operator[](std::string_view key) const {
  const nlohmann::json* member = nullptr;
  if (value_ != nullptr) {
    require(value_->is_object(), "an object");
    const auto found = value_->find(key);
    if (found != value_->end() && !found->is_null()) member = &*found;
  }
  return {member, path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key), *import_};
}

std::size_t Property::size() const {
  if (value_ == nullptr) return 0;
  require(value_->is_array(), "a list");
  return value_->size();
}

Property Property::item(std::size_t index) const {
  return {index < size() ? &(*value_)[index] : nullptr, fmt::format("{}[{}]", path_, index),
          *import_};
}

std::vector<Property> Property::items() const {
  std::vector<Property> all;
  all.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) all.push_back(item(i));
  return all;
}

std::size_t Property::index_in(const Property& list) const {
  const std::size_t index = whole();
  if (index >= list.size()) {
    throw error(fmt::format(R"(is {}, but "{}" has {} items, counted from 0)", index, list.path_,
                            list.size()));
  }
  return index;
}

std::size_t Property::whole(std::optional<std::size_t> otherwise) const {
  if (value_ == nullptr && otherwise) return *otherwise;
  const double value = value_ != nullptr && value_->is_number() ? value_->get<double>() : -1;
  require(value >= 0 && value <= UINT32_MAX && value == std::floor(value),
          "a whole number below 2^32");
  return static_cast<std::size_t>(value);
}

double Property::number(std::optional<double> otherwise) const {
  if (value_ == nullptr && otherwise) return *otherwise;
  require(value_ != nullptr && value_->is_number(), "a number");
  // Some exporters write the largest double for infinity.
  constexpr double most = std::numeric_limits<float>::max();
  return std::clamp(value_->get<double>(), -most, most);
}

bool Property::flag(bool otherwise) const {
  if (value_ == nullptr) return otherwise;
  if (value_->is_number()) return number() != 0;
  require(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

std::string_view Property::text(std::optional<std::string_view> otherwise) const {
  if (value_ == nullptr && otherwise) return *otherwise;
  require(value_ != nullptr && value_->is_string(), "text");
  return value_->get_ref<const std::string&>();
}

void Property::read_numbers(std::span<double> values) const {
  if (value_ == nullptr) return;
  require(value_->is_array() && value_->size() == values.size() &&
              std::ranges::all_of(*value_, &nlohmann::json::is_number),
          fmt::format("a list of {} numbers", values.size()));
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = item(i).number();
}

}  // namespace veneer::gltf
