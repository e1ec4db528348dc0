#include "scene/source.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace veneer {

Source::Source(std::string name, std::string text, std::vector<std::filesystem::path> folders)
    : name_(std::move(name)), text_(std::move(text)), folders_(std::move(folders)) {
  for (std::size_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) {
      line_starts_.push_back(static_cast<std::uint32_t>(i + 1));
    }
  }
}

int Source::line_of(std::size_t offset) const {
  return static_cast<int>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

std::string_view Source::line(int number) const {
  const std::size_t start = line_starts_[number - 1];
  return std::string_view(text_).substr(start, text_.find_first_of("\r\n", start) - start);
}

std::string Span::place() const { return fmt::format("{}:{}", source->name(), line()); }

}  // namespace veneer
