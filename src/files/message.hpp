#pragma once

#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "files/error.hpp"

namespace veneer {

template <class T>
concept PlainBytes = std::is_trivially_copyable_v<T>;

/// Values that are taken out in the order in which they were put in. They are kept as they lie in
/// memory, so only the same program may read them: on another rank, or from its own checkpoint.
class Message {
 public:
  explicit Message(std::string bytes = {}) : bytes_(std::move(bytes)) {}

  std::string_view bytes() const { return bytes_; }

  template <PlainBytes T>
  Message& put(const T& value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }

  Message& put_text(std::string_view text) {
    put(text.size());
    bytes_ += text;
    return *this;
  }

  template <PlainBytes T>
  Message& put_all(std::span<T> values) {
    bytes_.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    return *this;
  }

  /// There must be as many as were put in.
  template <PlainBytes T>
  void take_all(std::span<T> values) {
    take_bytes(values.size_bytes())
        .copy(reinterpret_cast<char*>(values.data()), values.size_bytes());
  }

  template <PlainBytes T>
  T take() {
    T value{};
    std::memcpy(&value, take_bytes(sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view take_text() { return take_bytes(take<std::size_t>()); }

 private:
  std::string_view take_bytes(std::size_t count) {
    if (count > bytes_.size() - taken_) throw Error("data from another process is cut short");
    return bytes().substr(std::exchange(taken_, taken_ + count), count);
  }

  std::string bytes_;
  std::size_t taken_ = 0;
};

}  // namespace veneer
