#include "image/contact_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "image/convert.hpp"
#include "image/stroke_font.hpp"

namespace veneer {
namespace {

float distance_to_line(PenPoint p, PenPoint a, PenPoint b) {
  const float dx = b.x - a.x;
  const float dy = b.y - a.y;
  const float t =
      std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy + 1e-9f), 0.0f, 1.0f);
  return std::hypot(a.x + t * dx - p.x, a.y + t * dy - p.y);
}

}  // namespace

ContactSheet::ContactSheet(const Layout& layout, Depth depth, Encoding encoding)
    : layout_(layout),
      margin_(std::max(layout.cell_width / 40, 6)),
      line_height_(std::max(layout.cell_width / 11, 20)),
      page_(margin_ + layout.columns * (layout.cell_width + margin_),
            margin_ + (layout.count + layout.columns - 1) / layout.columns *
                          (layout.cell_height + layout.label_lines * line_height_ + margin_),
            depth, encoding) {
  fill_pixels(page_, [](int /*x*/, int /*y*/) { return Rgba{1, 1, 1, 1}; });
}

void ContactSheet::place(int index, const Image& picture, const std::vector<std::string>& label) {
  const int left = margin_ + index % layout_.columns * (layout_.cell_width + margin_);
  const int top =
      margin_ + index / layout_.columns *
                    (layout_.cell_height + layout_.label_lines * line_height_ + margin_);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      const auto [r, g, b, alpha] = picture.pixel(x, y);
      const float paper = 1 - alpha;
      page_.set_pixel(left + x, top + y,
                      {r * alpha + paper, g * alpha + paper, b * alpha + paper, 1});
    }
  }
  for (std::size_t line = 0; line < label.size(); ++line) {
    write_line(label[line], left,
               top + layout_.cell_height + static_cast<int>(line) * line_height_);
  }
}

/// Centres the text under a cell, smaller if it would not fit.
void ContactSheet::write_line(const std::string& text, int left, int top) {
  const Lettering lettering = lay_out_text(text);
  const auto width = static_cast<float>(layout_.cell_width);
  const auto height = static_cast<float>(line_height_);
  const float scale = std::min(height / 20, width / (lettering.width + 4));
  const float pen_radius = std::max(0.62f * scale, 0.55f);
  const auto on_page = [&](PenPoint p) {
    return PenPoint{width / 2 + (p.x - lettering.width / 2) * scale, 0.76f * height - p.y * scale};
  };

  for (const auto& [start, end] : lettering.lines) {
    const PenPoint a = on_page(start);
    const PenPoint b = on_page(end);
    // A dot as thin as the pen is easily missed, and it may be a decimal point.
    const float radius = a.x == b.x && a.y == b.y ? 1.5f * pen_radius : pen_radius;
    const auto first = [&](float p, float q) {
      return std::max(static_cast<int>(std::min(p, q) - radius - 1), 0);
    };
    const auto last = [&](float p, float q, int size) {
      return std::min(static_cast<int>(std::max(p, q) + radius + 1), size - 1);
    };
    for (int y = first(a.y, b.y); y <= last(a.y, b.y, line_height_); ++y) {
      for (int x = first(a.x, b.x); x <= last(a.x, b.x, layout_.cell_width); ++x) {
        const float distance =
            distance_to_line({static_cast<float>(x) + 0.5f, static_cast<float>(y) + 0.5f}, a, b);
        const float grey =
            std::clamp(distance - radius + 0.5f, 0.0f, page_.pixel(left + x, top + y)[0]);
        page_.set_pixel(left + x, top + y, {grey, grey, grey, 1});
      }
    }
  }
}

}  // namespace veneer
