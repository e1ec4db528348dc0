#include "scene/json.hpp"

#include <nlohmann/json.hpp>

#include "files/huge_pages.hpp"
#include "files/read.hpp"
#include "scene/json_text.hpp"
#include "scene/limits.hpp"

namespace veneer {

/// Builds nodes from the parser's events. Each event is one token, so a cursor that steps over the
/// same tokens gives the places that the parser keeps to itself.
class TreeBuilder {
 public:
  TreeBuilder(JsonReader& reader, const Source& source)
      : reader_(reader), source_(source), json_(strict_json(source, reader.diagnostics_)) {}

  Node build() {
    nlohmann::json::sax_parse(json_, this);
    return unclosed_.front();
  }

  bool null() { return add({Node::Type::null}); }
  bool boolean(bool value) { return add({.type = Node::Type::flag, .number = value ? 1.0 : 0.0}); }
  bool number_integer(std::int64_t value) { return number_float(static_cast<double>(value), {}); }
  bool number_unsigned(std::uint64_t value) { return number_float(static_cast<double>(value), {}); }
  bool number_float(double value, const std::string& /*spelling*/) {
    return add({.type = Node::Type::number, .number = value});
  }
  bool string(std::string& text) {
    add({Node::Type::text});
    unclosed_.back().text = stable_view(text, unclosed_.back().span);
    return true;
  }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Node::Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Node::Type::list); }
  bool end_array() { return close(); }

  bool key(std::string& text) {
    key_span_ = advance();
    key_ = stable_view(text, key_span_);
    return true;
  }

  bool end_object() {
    report_repeated_keys();
    return close();
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    fail(explain_syntax_fault(json_, cursor_, position - 1, error.what()));
  }

 private:
  Span span(std::size_t start, std::size_t length) const {
    return {&source_, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length)};
  }

  Span advance() {
    std::string_view token = next_token(json_, cursor_);
    const auto start = static_cast<std::size_t>(token.data() - json_.data());
    cursor_ = start + token.size();
    // The parser reports the good start of a word such as 1.5f before it finds the bad end.
    if (token.size() > 1 && token[0] != '"' && !is_plain_number(token) &&
        !nlohmann::json::accept(token))
      fail(fault_in_token(json_, token));
    return span(start, token.size());
  }

  [[noreturn]] void fail(const SyntaxFault& fault) {
    reader_.diagnostics_.fail(span(fault.start, fault.length), "{}", fault.cause);
  }

  /// Text with no escapes is in the source already.
  std::string_view stable_view(const std::string& text, const Span& token) {
    return text.size() + 2 == token.length ? token.text().substr(1, text.size())
                                           : reader_.keep(text);
  }

  bool add(Node node) {
    node.span = advance();
    node.key = std::exchange(key_, {});
    node.key_span = std::exchange(key_span_, {});
    if (++reader_.values_ > limits::json_values) {
      reader_.diagnostics_.fail(node.span, "the scene has more than the limit of {} values",
                                limits::json_values);
    }
    unclosed_.push_back(node);
    return true;
  }

  bool open(Node::Type type) {
    add({type});
    first_children_.push_back(unclosed_.size());
    if (first_children_.size() > limits::json_nesting) {
      reader_.diagnostics_.fail(unclosed_.back().span,
                                "this is nested deeper than the limit of {} levels",
                                limits::json_nesting);
    }
    return true;
  }

  std::span<const Node> children_so_far() const {
    return std::span(unclosed_).subspan(first_children_.back());
  }

  bool close() {
    Node& node = unclosed_[first_children_.back() - 1];
    node.span.length = advance().start + 1 - node.span.start;
    node.children = reader_.keep(children_so_far());
    unclosed_.resize(first_children_.back());
    first_children_.pop_back();
    return true;
  }

  void report_repeated_keys() {
    by_key_.clear();
    for (const Node& child : children_so_far()) by_key_.emplace_back(child.key, &child);
    std::ranges::sort(by_key_);
    for (std::size_t i = 1; i < by_key_.size(); ++i) {
      if (by_key_[i].first != by_key_[i - 1].first) continue;
      const Node& again = *by_key_[i].second;
      reader_.diagnostics_.error(
          again.key_span,
          fmt::format("the key {} is repeated; it was given on line {}", in_quotes(again.key),
                      by_key_[i - 1].second->key_span.line()));
    }
  }

  JsonReader& reader_;
  const Source& source_;
  std::string json_;
  std::size_t cursor_ = 0;
  std::string_view key_;
  Span key_span_;
  std::vector<Node> unclosed_;  ///< each open list or object, followed by its children so far
  std::vector<std::size_t> first_children_;
  std::vector<std::pair<std::string_view, const Node*>> by_key_;
};

Node* Node::find(std::string_view child_key) const {
  if (!is(Type::object)) return nullptr;
  const auto found = std::ranges::find(children, child_key, &Node::key);
  return found != children.end() ? &*found : nullptr;
}

std::string Node::in_words() const {
  switch (type) {
    case Type::number: return fmt::format("{:.10g}", number);
    case Type::text: return in_quotes(text);
    case Type::list:
      return children.empty() ? "an empty list" : fmt::format("a list of {}", children.size());
    case Type::object: return "an object";
    default: return std::string(span.text());
  }
}

Span Node::part_of_text(std::size_t start, std::size_t length) const {
  // Each escape in the file stands for one character of the text.
  const std::string_view written = span.text();
  std::size_t place = written.starts_with('"') ? 1 : 0;
  for (; start > 0 && place + 1 < written.size(); --start)
    place += written[place] != '\\' ? 1 : written[place + 1] == 'u' ? 6 : 2;
  place = std::min(place, written.size());
  return {span.source, span.start + static_cast<std::uint32_t>(place),
          static_cast<std::uint32_t>(std::min(length, written.size() - place))};
}

Source read_source(const std::filesystem::path& path) {
  return {path.string(), to_utf8(read_file(path, limits::scene_bytes)), {path.parent_path()}};
}

Node JsonReader::parse(Source source) {
  prepare_heap(24 * source.text().size());  // about what a scene's objects take
  return TreeBuilder(*this, sources_.emplace_back(std::move(source))).build();
}

Node JsonReader::parse_argument(Source source) {
  const std::string& text = source.text();
  if (text.find_first_of("[{\"") == 0 || nlohmann::json::accept(text)) {
    return parse(std::move(source));
  }
  const Span whole = keep(std::move(source));
  return {.type = Node::Type::text, .span = whole, .text = whole.text()};
}

std::span<Node> JsonReader::keep(std::span<const Node> nodes) {
  // Asking the system for memory in small pieces would cost more than the parsing.
  if (node_blocks_.empty() ||
      node_blocks_.back().size() + nodes.size() > node_blocks_.back().capacity()) {
    const std::size_t usual = node_blocks_.empty() ? 4096 : 16 * huge_page_bytes / sizeof(Node);
    reserve_large(node_blocks_.emplace_back(), std::max(usual, nodes.size()));
  }
  std::vector<Node>& block = node_blocks_.back();
  block.insert(block.end(), nodes.begin(), nodes.end());
  return std::span(block).last(nodes.size());
}

Node& JsonReader::append(Node& parent, std::span<const Node> more) {
  std::vector<Node> all(parent.children.begin(), parent.children.end());
  all.insert(all.end(), more.begin(), more.end());
  parent.children = keep(all);
  return parent.children.back();
}

Span JsonReader::keep(Source source) {
  const Source& kept = sources_.emplace_back(std::move(source));
  return {&kept, 0, static_cast<std::uint32_t>(kept.text().size())};
}

}  // namespace veneer
