#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "files/error.hpp"
#include "math/vec.hpp"

namespace veneer {

/// Removes the first line from `text`, and returns it.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Allows a plus sign, a decimal comma, and NaN and infinity as C libraries print them.
std::optional<double> parse_real(std::string_view word);

/// Text whose errors give the line. Lines are counted only when a message needs one.
class TextFile {
 public:
  TextFile(std::filesystem::path path, std::string bytes);

  const std::filesystem::path& path() const { return path_; }
  std::string_view text() const { return text_; }

  /// Makes one line of each statement that a backslash continues.
  void join_continued_lines();

  /// "file:line" for a part of text().
  std::string place(std::string_view part) const;
  Error error(std::string_view part, std::string_view cause) const {
    return Error("{}: {}", place(part), cause);
  }

 private:
  std::filesystem::path path_;
  std::string text_;
};

/// Reads a part of a TextFile word by word. A word that starts with # ends it.
class Words {
 public:
  Words(const TextFile& file, std::string_view part) : file_(&file), left_(part), last_(part) {}

  bool at_end() {
    while (!left_.empty() && is_blank(left_.front())) left_.remove_prefix(1);
    return left_.empty() || left_.front() == '#';
  }

  /// Empty at the end.
  std::string_view next() {
    if (at_end()) return {};
    std::size_t length = 1;
    while (length < left_.size() && !is_blank(left_[length])) ++length;
    last_ = left_.substr(0, length);
    left_.remove_prefix(length);
    return last_;
  }
  std::string_view peek() const { return Words(*this).next(); }
  /// How many words are left.
  std::size_t count() const {
    std::size_t words = 0;
    for (Words ahead = *this; !ahead.next().empty();) ++words;
    return words;
  }
  void skip_line() { take_line(left_); }

  /// All that is left, as a name that may hold spaces, without its quotes or a comment.
  std::string_view name();

  /// Throws Error if the next word is not a number.
  double real();
  /// The same, and it must be finite as a float.
  float finite() { return static_cast<float>(coordinate()); }
  /// Three such numbers, with all their digits.
  Vec3d point() { return {coordinate(), coordinate(), coordinate()}; }

  /// An error at the word last read.
  Error error(std::string_view cause) const { return file_->error(last_, cause); }
  /// The error for finding `word`, which is empty at the end, in the place of `wanted`.
  Error expected(std::string_view wanted, std::string_view word) const;
  std::string place() const { return file_->place(last_); }

 private:
  double coordinate();
  static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

  const TextFile* file_;
  std::string_view left_;
  std::string_view last_;
};

}  // namespace veneer
