#pragma once

#include <string_view>
#include <vector>

namespace veneer {

struct PenPoint {
  float x, y;
};

/// Text as the lines that a pen would draw. The baseline is y = 0 and capitals are 10 high.
struct Lettering {
  std::vector<std::pair<PenPoint, PenPoint>> lines;
  float width = 0;
};

/// Letters UTF-8 text in a built-in font, so that none need be installed. It has ASCII only, and
/// draws a box for any other character.
Lettering lay_out_text(std::string_view text);

}  // namespace veneer
