#pragma once

#include <any>
#include <map>
#include <memory>
#include <string>
#include <typeindex>
#include <utility>

namespace veneer {

/// Keeps what was made from files, so that a picture or mesh used many times is loaded once.
class AssetCache {
 public:
  /// The asset of type T with this name, from `make()` if it is not here yet.
  template <class T, class Make>
  std::shared_ptr<const T> get(const std::string& name, Make make) {
    std::any& entry = assets_[{typeid(T), name}];
    if (!entry.has_value()) entry = std::shared_ptr<const T>(std::make_shared<T>(make()));
    return std::any_cast<std::shared_ptr<const T>>(entry);
  }

 private:
  std::map<std::pair<std::type_index, std::string>, std::any> assets_;
};

}  // namespace veneer
