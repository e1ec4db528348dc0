#include "scene/load.hpp"
#include "displacement/displace.hpp"
#include "files/find.hpp"
#include "integrator/boundary.hpp"
#include "integrator/integrator.hpp"
#include "scene/blocks.hpp"
#include "scene/document.hpp"
#include "scene/framing.hpp"
#include "scene/glass_checks.hpp"
#include "scene/import/import.hpp"
#include "scene/lighting.hpp"
#include "scene/limits.hpp"
#include "scene/objects.hpp"

namespace veneer {
namespace {

/// One reading of a scene. It goes on after an error wherever it can, to report them all.
class Loader {
 public:
  explicit Loader(const LoadOptions& options)
      : options_(options), files_(options.files != nullptr ? *options.files : own_files_) {
    reader_.surroundings().assets = options.assets != nullptr ? options.assets : &own_assets_;
    reader_.set_edits(options.edits);
  }

  /// Returns the draft that a file of another format becomes. That of a veneer scene is absent.
  Draft open(const std::filesystem::path& path) {
    Draft imported;
    needed([&] { imported = take(read_scene_file(path, {json_, reader_, files_})); });
    return imported;
  }

  void open(Source source) {
    needed([&] { take(read_scene_source(std::move(source), {json_, reader_, files_})); });
  }

  LoadedScene scene() {
    const bool is_library = std::ranges::all_of(root_.children, [](const Node& child) {
      return included_file_block().find(child.key) != nullptr;
    });
    const RenderSettings settings = begin();
    std::optional<Params> top;
    Diagnostics::attempt([&] { top = reader_.block(root_, scene_block()); });
    ObjectList objects = read_objects(root_, reader_, files_);
    reader_.check_definitions();

    std::optional<Camera> camera;
    Diagnostics::attempt([&] {
      const Node& node = block_or_empty("camera");
      Params params = reader_.block(node, Camera::declaration());
      objects.from_meshes.complete_camera(params, node, objects.bounds, diagnostics_);
      // It would look at the middle of the objects, and those with errors are missing.
      if (diagnostics_.has_failed() && params.has("position") && !params.has("look_at")) return;
      const Vec3d view = params.has("position") ? Vec3d{}
                                                : framing_view(objects.objects, objects.bounds,
                                                               params.find<Vec3d>("up"));
      camera = reader_.checked(node, [&] {
        return Camera(params, settings.width, settings.height, objects.bounds, view);
      });
      reader_.surroundings().origin = camera->origin();
    });
    auto lights = read_lights(root_.find("lights"), reader_);
    diagnostics_.stop_if_failed();
    std::ranges::move(objects.from_meshes.lights(reader_), std::back_inserter(lights));
    if (lights.empty() && root_.find("lights") == nullptr)
      lights.push_back(light_at(camera.value(), reader_));

    if (objects.traits.displaces) displace_objects(objects, camera.value(), settings);

    Scene scene{settings,
                camera.value(),
                top.value().vector("ambient").as<float>(),
                top.value().slot("background"),
                LightSet(lights),
                std::make_shared<World>(std::move(objects.objects), camera.value().origin(),
                                        settings.integrator->is_global),
                objects.traits,
                std::move(objects.sources),
                objects.from_meshes.has_camera()};
    survey_glass(scene);
    check_glass_has_inside(scene, objects.flat_glass, diagnostics_);
    if (scene.traits.is_physical_glass && block_or_empty("render").find("max_depth") == nullptr)
      scene.settings.max_depth = RenderSettings::depth_for_glass;
    check_background(scene.background, block_or_empty("background"), diagnostics_);
    if (settings.integrator->is_global) {
      needed([&] { reader_.checked(root_, [&] { add_glowing_lights(scene); }); });
      // With no bounces every light is sampled, which gives just what `whitted` does.
      if (settings.max_depth > 0) scene.lights.gather_into_trees();
    }
    return {std::move(scene), thresholds_, is_library, diagnostics_.messages(),
            std::move(variables_)};
  }

  /// `slot` is anything that a texture slot takes.
  LoadedTexture texture(const std::string& slot) {
    const RenderSettings settings = begin();
    Slot texture;
    needed([&] {
      texture = reader_.slot(json_.parse_argument({"TEXTURE", slot, {""}}),
                             {"TEXTURE", Kind::texture, required, ""});
    });
    diagnostics_.stop_if_failed();
    return {texture, settings, diagnostics_.messages()};
  }

 private:
  Draft take(std::variant<Node, Draft> read) {
    if (const Node* own = std::get_if<Node>(&read)) {
      root_ = *own;
      return {};
    }
    diagnostics_.stop_if_failed();  // whatever the importer left out would only cause more errors
    root_ = std::get<Draft>(read).kept_in(json_);
    return std::get<Draft>(std::move(read));
  }

  /// For a step without which nothing else can be checked.
  template <class Step>
  void needed(Step step) {
    if (!Diagnostics::attempt(step)) diagnostics_.stop_if_failed();
  }

  void displace_objects(ObjectList& objects, const Camera& camera, const RenderSettings& settings) {
    const std::optional<int> left_out = displace(
        objects.objects, camera, settings.displacement_triangles, settings.texture_filtering);
    if (!left_out) return;
    diagnostics_.warn(
        root_.find("objects")->key_span,
        fmt::format(
            R"({} is only bumped and not displaced, because its own triangles do not fit in the {} that are allowed, and so is any after it; raise "displacement_triangles" in "render")",
            objects.sources[*left_out].in_words(), settings.displacement_triangles));
  }

  const Node& block_or_empty(std::string_view key) {
    const Node* node = root_.find(key);
    return node != nullptr ? *node : reader_.built_in("{}");
  }

  /// A block's values, or its defaults if it has errors.
  Params block_or_defaults(const Declaration& declaration) {
    Params params = reader_.block(reader_.built_in("{}"), declaration);
    Diagnostics::attempt(
        [&] { params = reader_.block(block_or_empty(declaration.name), declaration); });
    return params;
  }

  /// Reads what the rest depends on.
  RenderSettings begin() {
    needed([&] { assemble(root_, options_.overrides, json_, reader_); });
    variables_ = reader_.variables().values();
    Params render = block_or_defaults(RenderSettings::declaration());
    apply_integrator_defaults(render);
    const Params test = block_or_defaults(test_block());
    thresholds_ = {test.find<double>("pixel_tolerance"), test.find<std::string>("max_differing"),
                   test.find<double>("max_flip"), test.flag("ignore_antialiasing"),
                   test.flag("ignore_noise")};
    if (options_.for_test && test.has("resolution")) {
      render.set("resolution", test.vector("resolution"));
    }
    if (options_.for_test && test.has("spp")) render.set("spp", test.get<double>("spp"));

    const RenderSettings settings(render);
    if (std::int64_t{settings.width} * settings.height > limits::pixels) {
      const bool is_tests = options_.for_test && test.has("resolution");
      diagnostics_.error(block_or_empty(is_tests ? "test" : "render").find("resolution")->span,
                         fmt::format("a \"resolution\" of {}x{} is over the limit of {} pixels",
                                     settings.width, settings.height, limits::pixels));
    }
    reader_.surroundings().time = settings.time;
    reader_.surroundings().filtering = settings.texture_filtering;
    reader_.surroundings().emission_lights = settings.integrator->is_global;
    return settings;
  }

  void apply_integrator_defaults(Params& render) {
    const IntegratorType& integrator = integrator_types()[render.chosen<int>("integrator")];
    for (const Node& value : reader_.built_in(integrator.defaults).children) {
      if (block_or_empty("render").find(value.key) == nullptr) render.set(value.key, value.number);
    }
    if (render.has("noise") && block_or_empty("render").find("spp") == nullptr)
      render.set("spp", double{RenderSettings::default_spp_with_noise});
  }

  const LoadOptions& options_;
  AssetCache own_assets_;
  std::set<std::filesystem::path> own_files_;
  std::set<std::filesystem::path>& files_;
  Diagnostics diagnostics_;
  JsonReader json_{diagnostics_};
  Reader reader_{json_, diagnostics_, files_};
  Node root_;
  TestThresholds thresholds_;
  std::vector<std::pair<std::string, double>> variables_;
};

}  // namespace

LoadedScene load_scene(const std::filesystem::path& path, const LoadOptions& options) {
  Loader loader(options);
  loader.open(path);
  return loader.scene();
}

LoadedScene load_scene_text(std::string text, const std::filesystem::path& folder,
                            const LoadOptions& options) {
  Loader loader(options);
  loader.open(Source("scene", std::move(text), {folder}));
  return loader.scene();
}

ImportedScene import_scene(const std::filesystem::path& path, const std::filesystem::path& folder,
                           const LoadOptions& options) {
  Loader loader(options);
  const Draft imported = loader.open(path);
  if (!imported)
    throw Error(
        R"("{}" is not a scene of CS1230 or darts, nor a model; if it is one of veneer's own scenes, it needs no importing)",
        path.string());
  std::vector<std::string> warnings = loader.scene().warnings;
  const auto from_folder = [&](const std::string& name, const Span& named_at) {
    const std::filesystem::path file = find_file(named_at.source->folders().front(), name)
                                           .value_or(named_at.source->folders().front() / name);
    // Its own name stays, since a link's extension or neighbours may not be its target's.
    return (relative(absolute(file).parent_path(), absolute(folder / ".")) / file.filename())
        .lexically_normal()
        .string();
  };
  return {imported.text(from_folder), std::move(warnings)};
}

LoadedTexture load_texture(const std::string& name, const LoadOptions& options) {
  Loader loader(options);
  const std::size_t start = name.find_first_not_of(" \t\r\n");
  const bool is_inline = start != std::string::npos &&
                         name.find_first_of("{[#\"0123456789") == start &&
                         (name[start] == '{' || name.find(':') == std::string::npos);
  const std::size_t colon = name.rfind(':');
  if (!is_inline && colon != std::string::npos) {
    loader.open(std::filesystem::path(name.substr(0, colon)));
    return loader.texture(name.substr(colon + 1));
  }
  if (name.ends_with(".json")) {
    throw Error("say which texture of the file to draw, as in {}:NAME", name);
  }
  loader.open(Source("scene", "{}", {""}));
  return loader.texture(is_inline ? name.substr(start) : fmt::format(R"({{"type": "{}"}})", name));
}

}  // namespace veneer
