#include "scene/override.hpp"

#include <array>
#include <charconv>

#include "files/spelling.hpp"
#include "scene/blocks.hpp"
#include "scene/json.hpp"

namespace veneer {
namespace {

std::string unescaped(std::string_view token) {
  std::string key;
  for (std::size_t i = 0; i < token.size(); ++i) {
    const bool is_escape = token.substr(i).starts_with("~0") || token.substr(i).starts_with("~1");
    key += is_escape && token[i + 1] == '1' ? '/' : token[i];
    i += is_escape ? 1 : 0;
  }
  return key;
}

/// Follows a pointer, whose text stands as a source of its own so that errors can point into it.
class PointerWalk {
 public:
  PointerWalk(const Span& pointer, JsonReader& json, Diagnostics& diagnostics)
      : pointer_(pointer), json_(json), diagnostics_(diagnostics) {}

  Node& target_in(Node& root) {
    const std::string_view text = pointer_.text();
    if (!text.starts_with('/')) {
      diagnostics_.fail(pointer_, "a pointer begins with /, as in /render/spp");
    }
    Node* node = &root;
    for (std::size_t start = 1; start <= text.size();) {
      const std::size_t end = std::min(text.find('/', start), text.size());
      const Span step{pointer_.source, static_cast<std::uint32_t>(start),
                      static_cast<std::uint32_t>(end - start)};
      node = node->is(Node::Type::list) ? &item(*node, step, end == text.size())
                                        : &member(*node, step, end == text.size());
      start = end + 1;
    }
    return *node;
  }

 private:
  std::string_view path_before(const Span& step) const {
    return step.start == 1 ? "the scene" : pointer_.text().substr(0, step.start - 1);
  }

  Node& item(Node& list, const Span& step, bool is_last) {
    const std::string_view text = step.text();
    if (text == "-" && is_last) return json_.append(list, std::array{Node{}});
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
    if (error != std::errc() || end != text.data() + text.size() || index >= list.children.size()) {
      diagnostics_.fail(step, "{} leads nowhere: {} is {}, counted from 0", pointer_.text(),
                        path_before(step), list.in_words());
    }
    return list.children[index];
  }

  Node& member(Node& object, const Span& step, bool is_last) {
    if (!object.is(Node::Type::object)) {
      diagnostics_.fail(step, "{} leads nowhere: {} is {}, which has no keys", pointer_.text(),
                        path_before(step), object.in_words());
    }
    const std::string_view key = json_.keep(unescaped(step.text()));
    if (Node* found = object.find(key)) return *found;

    // A new key is checked when the scene is read, but a new name would silently do nothing.
    const bool is_name =
        step.start > 1 && std::ranges::count(maps_of_names, path_before(step).substr(1)) > 0;
    const bool is_optional_block =
        step.start == 1 && (key == "render" || key == "camera" || key == "test");
    if (is_last ? is_name : !is_optional_block) {
      std::vector<std::string> keys;
      for (const Node& child : object.children) keys.emplace_back(child.key);
      diagnostics_.fail(step, "{} leads nowhere: {} has no {}{}", pointer_.text(),
                        path_before(step), in_quotes(key), did_you_mean(key, keys));
    }
    return json_.append(object, std::array{Node{Node::Type::object, step, step, key}});
  }

  Span pointer_;
  JsonReader& json_;
  Diagnostics& diagnostics_;
};

}  // namespace

void apply(const Override& change, Node& root, JsonReader& json, Diagnostics& diagnostics) {
  Node& target = PointerWalk(json.keep(Source(change.option, change.pointer)), json, diagnostics)
                     .target_in(root);
  // A file name is looked for beside the scene, and then where the command was typed.
  Node value = json.parse_argument({fmt::format("{} {}", change.option, change.pointer),
                                    change.value,
                                    {root.span.source->folders().front(), ""}});
  value.key = target.key;
  value.key_span = target.key_span;
  target = value;
}

}  // namespace veneer
