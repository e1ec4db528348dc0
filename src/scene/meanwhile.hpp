#pragma once

#include <utility>
#include <vector>

namespace veneer {

/// Gives a variable another value until the end of a scope.
template <class T>
class Meanwhile {
 public:
  Meanwhile(T& variable, T value)
      : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
  Meanwhile(const Meanwhile&) = delete;
  Meanwhile& operator=(const Meanwhile&) = delete;
  ~Meanwhile() { variable_ = std::move(before_); }

  T& before() { return before_; }

 private:
  T& variable_;
  T before_;
};

/// Adds an item to a list until the end of a scope.
template <class T>
class Appended {
 public:
  Appended(std::vector<T>& list, std::type_identity_t<T> item) : list_(list) {
    list.push_back(std::move(item));
  }
  Appended(const Appended&) = delete;
  Appended& operator=(const Appended&) = delete;
  ~Appended() { list_.pop_back(); }

 private:
  std::vector<T>& list_;
};

}  // namespace veneer
