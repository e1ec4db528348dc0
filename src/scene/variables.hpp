#pragma once

#include <map>
#include <unordered_map>

#include "formula/expression.hpp"
#include "scene/json.hpp"

namespace veneer {

/// Whether a node is text such as "= 2*r".
bool is_expression(const Node& node);

/// A scene's `variables`, its `time`, and the indices of the repeats that are being read. It works
/// out the expressions that read them. Each function records a fault and throws Abandoned.
class Variables final : public NamedNumbers {
 public:
  /// The number of the copy that a repeat is making.
  struct Index {
    std::string_view name;
    int value = 0;
    mutable std::size_t reads = 0;  ///< what raises this cannot be shared between the copies
  };
  struct Result {
    Vec3d value;  ///< a number comes three times
    bool is_vector;
  };

  explicit Variables(Diagnostics& diagnostics);
  Variables(const Variables&) = delete;
  Variables& operator=(const Variables&) = delete;

  /// Takes a child of "variables", which must outlive it.
  void define(const Node& definition);
  /// Takes the value of "time" in "render", if there is one.
  void define_time(const Node* value);
  /// For when an error has hidden some definitions: an unknown name is then no further error.
  void excuse_unknown_names() { has_every_name_ = false; }
  /// Works out every variable, so that unused ones are checked too. Leaves out those with faults.
  std::vector<std::pair<std::string, double>> values() const;

  /// The value of a node that `is_expression`. It is finite.
  Result result_of(const Node& node) const;
  /// Of all the expressions that have been worked out.
  std::size_t operations() const { return operations_; }

  std::optional<double> find(std::string_view name) const override;
  bool varies(std::string_view name) const override {
    return std::ranges::count(indices_, name, &Index::name) > 0;
  }
  std::vector<std::string> names() const override;

  /// From the outermost repeat inward. What is defined by name stands outside every repeat.
  std::vector<Index>& indices() { return indices_; }
  /// How often any of them has been read.
  std::size_t index_reads() const;

 private:
  struct Definition {
    const Node* node;
    std::optional<double> value{};
    bool was_tried = false;
  };

  double value_of(std::string_view name, Definition& definition) const;
  formula::Expression compiled(const Node& node) const;

  Diagnostics& diagnostics_;
  bool has_every_name_ = true;
  // A variable is worked out when it is first read, so they may be given in any order.
  mutable std::map<std::string_view, Definition> definitions_;
  mutable std::vector<std::string_view> names_being_read_;
  mutable std::vector<Index> indices_;
  mutable std::unordered_map<const Node*, formula::Expression> in_repeats_;
  mutable std::size_t operations_ = 0;
};

}  // namespace veneer
