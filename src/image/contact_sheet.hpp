#pragma once

#include <string>

#include "image/image.hpp"

namespace veneer {

/// Pictures in rows on a white page, each with lines of text beneath it.
class ContactSheet {
 public:
  struct Layout {
    int count;
    int columns;
    int cell_width;
    int cell_height;
    int label_lines;
  };

  /// Throws Error if the page would be too large.
  ContactSheet(const Layout& layout, Depth depth, Encoding encoding);

  /// The picture has the sheet's depth and fits a cell. Its stored values are kept as they are.
  void place(int index, const Image& picture, const std::vector<std::string>& label);

  const Image& page() const { return page_; }

 private:
  void write_line(const std::string& text, int left, int top);

  Layout layout_;
  int margin_;
  int line_height_;
  Image page_;
};

}  // namespace veneer
