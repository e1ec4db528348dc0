#include "math/row_table.hpp"
#include "support/catch.hpp"

namespace veneer::test {

TEST_CASE("a row table gives each lane the record that was stored at its index") {
  // More fields than the widest batch has lanes, and not a multiple of any.
  using Record = std::array<Int, 21>;
  RowTable<Record> table(std::size_t{3} * lanes);
  Record stored;
  for (int field = 0; field < 21; ++field) stored[field] = lane_numbers() * 100 + field;
  table.store(lane_numbers() * 3, stored);
  std::array<int, 21> plain{};
  plain[20] = -7;
  table.set(1, plain);

  const Record reversed = table.load((Int(lanes - 1) - lane_numbers()) * 3);
  for (int lane = 0; lane < lanes; ++lane) {
    for (int field = 0; field < 21; ++field)
      CHECK(reversed[field][lane] == (lanes - 1 - lane) * 100 + field);
  }
  CHECK(count(table.load(1)[20] == -7) == lanes);
}

}  // namespace veneer::test
