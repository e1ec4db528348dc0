#include "scene/json.hpp"

#include <nlohmann/json.hpp>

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
    return std::move(open_.front().children.front());
  }

  bool null() { return add({Node::Type::null}); }
  bool boolean(bool value) { return add({.type = Node::Type::flag, .number = value ? 1.0 : 0.0}); }
  bool number_integer(std::int64_t value) { return number_float(static_cast<double>(value), {}); }
  bool number_unsigned(std::uint64_t value) { return number_float(static_cast<double>(value), {}); }
  bool number_float(double value, const std::string& /*spelling*/) {
    return add({.type = Node::Type::number, .number = value});
  }
  bool string(std::string& text) {
    return add({.type = Node::Type::text, .text = reader_.keep(text)});
  }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Node::Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Node::Type::list); }
  bool end_array() { return close(); }

  bool key(std::string& text) {
    key_ = reader_.keep(text);
    key_span_ = advance();
    return true;
  }

  bool end_object() {
    report_repeated_keys(open_.back());
    return close();
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    const SyntaxFault fault = explain_syntax_fault(json_, cursor_, position - 1, error.what());
    reader_.diagnostics_.fail(span(fault.start, fault.length), "{}", fault.cause);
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
    if (token.size() > 1 && token[0] != '"' && !is_whole_token(token)) {
      reader_.diagnostics_.fail(span(start, token.size()), "{}", cause_in_token(token));
    }
    return span(start, token.size());
  }

  static bool is_whole_token(std::string_view token) {
    const bool is_plain_number =
        token.find_first_not_of("0123456789.", 1) == std::string_view::npos &&
        std::ranges::count(token, '.') == 1 && token.back() != '.';
    return is_plain_number || nlohmann::json::accept(token);
  }

  Node placed(Node node) {
    node.span = advance();
    if (open_.back().is(Node::Type::object)) {
      node.key = key_;
      node.key_span = key_span_;
    }
    if (++reader_.values_ > limits::json_values)
      reader_.diagnostics_.fail(node.span, "the scene has more than the limit of {} values",
                                limits::json_values);
    return node;
  }

  bool add(Node node) {
    node = placed(std::move(node));
    open_.back().children.push_back(std::move(node));
    return true;
  }

  bool open(Node::Type type) {
    open_.push_back(placed({type}));
    if (open_.size() > limits::json_nesting + 1)
      reader_.diagnostics_.fail(open_.back().span,
                                "this is nested deeper than the limit of {} levels",
                                limits::json_nesting);
    return true;
  }

  bool close() {
    Node node = std::move(open_.back());
    open_.pop_back();
    node.span.length = advance().start + 1 - node.span.start;
    open_.back().children.push_back(std::move(node));
    return true;
  }

  void report_repeated_keys(const Node& object) {
    by_key_.clear();
    for (const Node& child : object.children) by_key_.emplace_back(child.key.data(), &child);
    std::ranges::sort(by_key_);  // equal keys are kept once, so they have one address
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
  std::vector<Node> open_{Node{Node::Type::list}};
  std::vector<std::pair<const char*, const Node*>> by_key_;
};

const Node* Node::find(std::string_view child_key) const {
  const auto found = std::ranges::find(children, child_key, &Node::key);
  return is(Type::object) && found != children.end() ? &*found : nullptr;
}

Node* Node::find(std::string_view child_key) {
  const Node* found = std::as_const(*this).find(child_key);
  return found == nullptr ? nullptr : &children[found - children.data()];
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

Node JsonReader::parse(Source source) {
  return TreeBuilder(*this, sources_.emplace_back(std::move(source))).build();
}

Node JsonReader::parse_file(const std::filesystem::path& path) {
  return parse(
      {path.string(), to_utf8(read_file(path, limits::scene_bytes)), {path.parent_path()}});
}

Node JsonReader::parse_argument(Source source) {
  const std::string& text = source.text();
  if (text.find_first_of("[{\"") == 0 || nlohmann::json::accept(text))
    return parse(std::move(source));
  const Span whole = keep(std::move(source));
  return {.type = Node::Type::text, .span = whole, .text = whole.text()};
}

Span JsonReader::keep(Source source) {
  const Source& kept = sources_.emplace_back(std::move(source));
  return {&kept, 0, static_cast<std::uint32_t>(kept.text().size())};
}

}  // namespace veneer
