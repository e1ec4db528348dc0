#include "mapping/cube_face.hpp"
#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class BoardMapper final : public TexCoordMapper {
 public:
  std::string_view name() const override { return "board"; }
  bool yields_to_parent() const override { return true; }
  DualVec map(const SurfacePoint& point) const override {
    if (point.bounds == nullptr || point.bounds->empty())
      return on_cube_face(point.offset, nearest_axis(point.normal));
    // Of sides that are about equal, x counts as the longest and y as the shortest.
    const Vec3d size = (point.bounds->high - point.bounds->low) * Vec3d{1.02, 1, 1.01};
    Vec3d along{0, 0, 0};
    Vec3d through{0, 0, 0};
    along.*longest_axis(size) = 1;
    through.*longest_axis(-size) = 1;
    return {dot(point.offset, cross(along, through).as<float>()),
            dot(point.offset, along.as<float>()), dot(point.offset, through.as<float>())};
  }
};

}  // namespace

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "board">() {
  return {[](const Params& /*params*/) -> MapperPtr { return std::make_shared<BoardMapper>(); },
          {.summary = "Treats the shape as a sawn board: the grain of a `wood` texture runs along "
                      "its longest side, and its broadest face shows the wood's `cut`. Inside "
                      "`planks`, it follows each board instead.",
           .formula = "from the shape's centre, v runs along its longest side, w along its "
                      "shortest, and u along the third",
           .example = R"({"type": "board"})"}};
}

}  // namespace veneer
