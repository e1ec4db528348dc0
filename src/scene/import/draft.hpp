#pragma once

#include "math/affine.hpp"
#include "scene/json.hpp"

namespace veneer {

/// A value of a veneer scene that an importer is putting together. One that is made with no
/// arguments is absent, and is left out of whatever it is added to.
class Draft {
 public:
  using Member = std::pair<std::string, Draft>;

  Draft() = default;
  Draft(bool flag) : type_(Node::Type::flag), number_(flag ? 1 : 0) {}
  Draft(int number) : Draft(static_cast<double>(number)) {}
  Draft(double number);
  Draft(std::string text) : type_(Node::Type::text), text_(std::move(text)) {}
  Draft(const char* text) : Draft(std::string(text)) {}
  Draft(const Vec3d& vector);

  static Draft object(std::initializer_list<Member> members = {});
  static Draft list(std::initializer_list<Draft> items = {});
  /// A grey is one number.
  static Draft color(const Vec3d& color);
  /// The step of a `transform` that does just this.
  static Draft step(const Transform& transform);

  explicit operator bool() const { return type_ != Node::Type::null; }
  bool empty() const { return children_.empty(); }
  std::span<Draft> items() { return children_; }

  /// Says where in the user's file it comes from. The default is its parent's span.
  Draft from(const Span& span) &&;

  void add(Draft item);
  void add(std::string key, Draft value);
  Draft* find(std::string_view key);
  /// The name, with as many underscores before it as make it one that this object lacks, and that
  /// veneer would not read as a colour or a number.
  std::string unused_key(std::string name);

  /// As JSON, in lines of about 100 columns. `rename_file` gives the text for each "filename".
  std::string text(
      const std::function<std::string(const std::string&, const Span&)>& rename_file = {}) const;
  Node kept_in(JsonReader& json) const { return kept_in(json, span_); }

 private:
  class Writer;
  Node kept_in(JsonReader& json, const Span& holder) const;

  Node::Type type_ = Node::Type::null;
  double number_ = 0;
  std::string text_;
  std::string key_;
  std::vector<Draft> children_;
  Span span_;
};

/// The value, or else an absent one.
inline Draft only_if(bool wanted, Draft value) { return wanted ? std::move(value) : Draft(); }

}  // namespace veneer
