#pragma once

#include <deque>
#include <span>

#include "scene/diagnostics.hpp"

namespace veneer {

/// A JSON value that knows where it was written. Its JsonReader owns all that it points to.
struct Node {
  enum class Type { null, flag, number, text, list, object };

  Type type = Type::null;
  Span span{};
  Span key_span{};  ///< if it is in an object
  std::string_view key{};
  std::string_view text{};
  double number = 0;  ///< 0 or 1 for a flag
  std::span<Node> children{};

  bool is(Type wanted) const { return type == wanted; }
  Node* find(std::string_view child_key) const;

  /// Such as `a list of 4` or `the text "red"`, for messages.
  std::string in_words() const;
  /// Where some bytes of its `text` were written.
  Span part_of_text(std::size_t start, std::size_t length) const;
};

/// A text file, in any usual encoding. Throws Error if it cannot be read.
Source read_source(const std::filesystem::path& path);

/// Parses JSON with comments and trailing commas, and owns what its nodes point to.
class JsonReader {
 public:
  explicit JsonReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Records any syntax error and throws Abandoned.
  Node parse(Source source);
  /// A command-line value, which is text unless it begins like JSON.
  Node parse_argument(Source source);

  /// Keeps a source that is not JSON, and gives all of it.
  Span keep(Source source);
  std::string_view keep(std::string text) { return strings_.emplace_back(std::move(text)); }
  /// Gives a list or object more children, and returns the last. Its old ones move.
  Node& append(Node& parent, std::span<const Node> more);

 private:
  std::span<Node> keep(std::span<const Node> nodes);

  Diagnostics& diagnostics_;
  std::deque<Source> sources_;
  std::deque<std::string> strings_;
  std::vector<std::vector<Node>> node_blocks_;  ///< none outgrows its first capacity
  std::size_t values_ = 0;

  friend class TreeBuilder;
};

}  // namespace veneer
