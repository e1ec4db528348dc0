#pragma once

#include <utility>
#include <vector>

namespace veneer {

/// Gives a variable another value until the end of a scope.
template <class T>
class ScopedValue {
 public:
  ScopedValue(T& variable, T value)
      : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = std::move(before_); }

  T& before() { return before_; }

 private:
  T& variable_;
  T before_;
};

/// Adds an item to a list until the end of a scope.
template <class T>
class ScopedPush {
 public:
  ScopedPush(std::vector<T>& list, std::type_identity_t<T> item) : list_(list) {
    list.push_back(std::move(item));
  }
  ScopedPush(const ScopedPush&) = delete;
  ScopedPush& operator=(const ScopedPush&) = delete;
  ~ScopedPush() { list_.pop_back(); }

 private:
  std::vector<T>& list_;
};

}  // namespace veneer
