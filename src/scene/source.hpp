#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace veneer {

/// UTF-8 text that holds JSON: a file, a command-line argument or a default.
class Source {
 public:
  /// File names in the text are looked for in `folders`, in order.
  Source(std::string name, std::string text, std::vector<std::filesystem::path> folders = {});

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  const std::vector<std::filesystem::path>& folders() const { return folders_; }

  /// Counted from 1.
  int line_of(std::size_t offset) const;
  std::string_view line(int number) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<std::filesystem::path> folders_;
  std::vector<std::uint32_t> line_starts_{0};
};

/// Some bytes of a source.
struct Span {
  const Source* source = nullptr;
  std::uint32_t start = 0;
  std::uint32_t length = 0;

  std::string_view text() const { return std::string_view(source->text()).substr(start, length); }
  int line() const { return source->line_of(start); }
  /// file:line
  std::string place() const;

  bool operator<(const Span& other) const {
    return std::tie(source, start, length) < std::tie(other.source, other.start, other.length);
  }
};

}  // namespace veneer
