#pragma once

#include <span>
#include <vector>

#include "math/transpose.hpp"

namespace veneer {

/// Records that each lane reads or writes by its own index. `Record` is a struct of Floats and
/// Ints.
///
/// One lane's fields lie side by side, so a batch moves as a whole load for each lane and a
/// transpose, where a gather would fetch each field of each lane by itself.
template <class Record>
class RowTable {
 public:
  explicit RowTable(std::size_t size = 0) : rows_(size) {}

  /// `plain` has the record's fields as floats and ints.
  template <class Plain>
  void set(std::size_t index, const Plain& plain) {
    static_assert(sizeof(Plain) == fields * sizeof(float));
    std::memcpy(reinterpret_cast<std::byte*>(&rows_[index]), &plain, sizeof(Plain));
  }

  /// As they lie in memory.
  auto rows() { return std::span(rows_); }
  auto rows() const { return std::span(rows_); }

  /// Every lane's index must be in range. The record may be cut short, to a `Part` with which it
  /// begins.
  template <class Part = Record>
  Part load(Int index) const {
    static_assert(sizeof(Part) <= sizeof(Record));
    Part record;
    const auto indices = index.each();
    for_each_square<Part>([&](std::size_t square, std::size_t count) {
      PerLane<Float> values;
#pragma GCC unroll 16
      for (int lane = 0; lane < lanes; ++lane) values[lane] = rows_[indices[lane]][square];
      transpose(values);
#pragma GCC unroll 16
      for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(reinterpret_cast<std::byte*>(&record) + offset(square, i), &values[i],
                    sizeof(Float));
      }
    });
    return record;
  }

  /// The same, but quicker where the lanes often all want one record.
  Record load_often_same(Int index) const {
    if (any(!(index == index[0]))) return load(index);
    Record record;
    const auto& row = rows_[index[0]];
#pragma GCC unroll 32
    for (std::size_t field = 0; field < fields; ++field) {
      const Float value = row[field / lanes][static_cast<int>(field % lanes)];
      std::memcpy(reinterpret_cast<std::byte*>(&record) + offset(0, field), &value, sizeof value);
    }
    return record;
  }

  void store(Int index, const Record& record) {
    const auto indices = index.each();
    for_each_square<Record>([&](std::size_t square, std::size_t count) {
      PerLane<Float> values;
#pragma GCC unroll 16
      for (std::size_t i = 0; i < lanes; ++i) {
        std::memcpy(
            reinterpret_cast<std::byte*>(&values[i]),
            reinterpret_cast<const std::byte*>(&record) + offset(square, std::min(i, count - 1)),
            sizeof(Float));
      }
      transpose(values);
#pragma GCC unroll 16
      for (int lane = 0; lane < lanes; ++lane) rows_[indices[lane]][square] = values[lane];
    });
  }

 private:
  static constexpr std::size_t fields = sizeof(Record) / sizeof(Float);
  static constexpr std::size_t squares = (fields + lanes - 1) / lanes;

  static constexpr std::size_t offset(std::size_t square, std::size_t field) {
    return (square * lanes + field) * sizeof(Float);
  }

  /// Calls visit(square, count) for each run of up to `lanes` fields.
  template <class Part, class Visit>
  [[gnu::always_inline]] static void for_each_square(Visit visit) {
    constexpr std::size_t count = sizeof(Part) / sizeof(Float);
#pragma GCC unroll 8
    for (std::size_t square = 0; square * lanes < count; ++square) {
      visit(square, std::min<std::size_t>(lanes, count - square * lanes));
    }
  }

  std::vector<std::array<Float, squares>> rows_;
};

}  // namespace veneer
