#pragma once

#include "scene/expansion.hpp"
#include "scene/model.hpp"
#include "scene/object_types.hpp"
#include "scene/reader.hpp"

namespace veneer {

/// Reads objects as models, and resolves the names of `shapes`. It leaves out the objects that have
/// errors.
class ModelReader {
 public:
  /// `shapes` is the scene's map of that name, if it has one.
  ModelReader(Reader& reader, const Node* shapes, Expansion& expansion,
              std::set<std::filesystem::path>& files);

  /// The scene's list of objects, as a group. It also checks the shapes that none of them uses.
  std::shared_ptr<const Model> read_all(const Node& root);

 private:
  using ModelPtr = std::shared_ptr<const Model>;
  using Materials = std::shared_ptr<const std::vector<MaterialPtr>>;
  /// What was read inside a repeat without reading any index, and so serves every copy.
  template <class Result>
  using Shared = std::unordered_map<const Node*, Result>;

  struct Definition {
    const Node* node;
    bool has_been_read = false;
    Placed placed{};  ///< with no model if it has errors
  };

  template <class Result, class Read>
  Result once_for_all_copies(Shared<Result>& shared, const Node& node, Read read) {
    Variables& variables = reader_.variables();
    if (variables.indices().empty()) return read();
    if (const auto known = shared.find(&node); known != shared.end()) return known->second;
    const std::size_t reads = variables.index_reads();
    Result result = read();
    if (variables.index_reads() == reads) shared.emplace(&node, result);
    return result;
  }

  Placed object(const Node& node);
  Placed read_anew(const Node& node);
  /// Sets all but the model, and returns whether that went well.
  bool read_placement(const Node& node, Placed& placed);
  ModelPtr shape(const Node& node, const Type<Shape>& type);
  void add_mesh_file(Model& model, Params keys);
  ModelPtr holder(const Node& node, Holder kind, const Declaration& declaration);
  void add_members(Model& model, const Node* list);
  void add_member(Model& model, Placed member, const Node& node);
  void check_nesting(const Node& node, int depth) const;
  void check_total(double shapes, const Node& node) const;

  // Names and repeats: reuse.cpp
  void define_shapes(const Node* shapes);
  void hint_at_instance(const Node& node) const;
  Placed instance(const Node& node, const Placed& own);
  const Placed& reading_of(Definition& definition);
  void add_copies(Model& model, const Declaration& declaration);

  Reader& reader_;
  Diagnostics& diagnostics_;
  Expansion& expansion_;
  std::set<std::filesystem::path>& files_;
  std::vector<const Declaration*> declarations_;
  Materials plain_grey_;
  std::map<std::pair<const Shape*, int>, Materials> file_materials_;
  std::set<const Shape*> meshes_seen_;

  std::map<std::string_view, Definition> definitions_;
  std::vector<std::string_view> names_being_read_;
  int nesting_ = 0;
  bool is_given_material_ = false;  ///< by an object round the one that is being read

  std::size_t values_counted_ = 0;  ///< of those that the reader has read, toward the expansion
  Shared<Placed> shared_objects_;
  Shared<ModelPtr> shared_models_;
  Shared<std::pair<Value, Unmapped>> shared_values_;
};

}  // namespace veneer
