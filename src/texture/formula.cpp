#include "formula/parser.hpp"
#include "formula/program.hpp"
#include "texture/color_ramp.hpp"
#include "texture/pattern.hpp"
#include "texture/seed.hpp"

namespace veneer {
namespace {

/// What a formula is compiled from. A formula that extends another starts from that one's source.
struct FormulaSource {
  std::vector<std::string> texts;
  NamedSlots inputs;
  Placement placement;
  Space space = Space::surface;
  Seed seed;
};

/// Variables 0 to 2 are the coordinates, and each input has the next three.
int first_variable_of(std::size_t input) { return 3 + 3 * static_cast<int>(input); }

formula::Term input_term(const Slot& slot, int first_variable, formula::Graph& graph) {
  const auto [red, green, blue] = slot.constant;
  if (slot.texture)
    return formula::Graph::vector(graph.variable(first_variable),
                                  graph.variable(first_variable + 1),
                                  graph.variable(first_variable + 2));
  if (slot.is(red)) return graph.constant(red);
  return formula::Graph::vector(graph.constant(red), graph.constant(green), graph.constant(blue));
}

formula::Scope scope_for(const NamedSlots& inputs, const Surroundings& surroundings) {
  formula::Scope scope{
      .outer = surroundings.variables,
      .advice_on_names =
          R"(; the coordinates are u, v and w, and other names come from "inputs", "variables" or an earlier name = value)"};
  formula::Graph& graph = scope.graph;
  auto& names = scope.names;
  names = {{"u", graph.variable(0)},
           {"v", graph.variable(1)},
           {"w", graph.variable(2)},
           {"pi", graph.constant(pi)},
           {"time", graph.constant(surroundings.time)}};
  names["p"] = formula::Graph::vector(names["u"], names["v"], names["w"]);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const auto& [name, slot] = inputs[i];
    if (!formula::is_name(name))
      throw KeyError(
          "inputs",
          "an input's name must be made of letters, digits and _, and not start with a digit");
    if (!names.try_emplace(name, input_term(slot, first_variable_of(i), graph)).second)
      throw KeyError("inputs",
                     R"("{}" already has a meaning in every formula; give the input another name)",
                     name);
  }
  return scope;
}

class Formula final : public Texture {
 public:
  explicit Formula(const Params& params) : Formula(params, source_in(params)) {}

  bool has_spread() const override { return true; }
  bool is_in_unit_range() const override { return ramp_ && ramp_->is_in_unit_range(); }

 private:
  Formula(const Params& params, FormulaSource source)
      : Texture(params.type(), source.placement), source_(std::move(source)) {
    formula::Scope scope = scope_for(source_.inputs, params.surroundings());
    formula::Term result{};
    for (const std::string& text : source_.texts) {
      try {
        result = formula::parse(text, scope);
      } catch (const formula::SyntaxError& error) {
        if (&text != &source_.texts.back())
          throw KeyError("extends", "with these inputs, {}", error.what());
        throw KeyError("expression", "{}", error.what()).at({error.start, error.length});
      }
    }
    const int variables = first_variable_of(source_.inputs.size());
    program_.emplace(scope.graph, variables, result.parts);
    std::vector<formula::NodeId> named;
    for (const auto& [name, term] : scope.assignments)
      named.insert(named.end(), term.parts.begin(), term.parts.end());
    program_for_log_.emplace(scope.graph, variables, named);
    assignments_ = std::move(scope.assignments);
    if (params.has("colors")) ramp_.emplace(params);
  }

  static FormulaSource source_in(const Params& params) {
    FormulaSource source;
    if (params.has("extends")) {
      const auto* base = dynamic_cast<const Formula*>(params.get<Slot>("extends").texture.get());
      if (base == nullptr)
        throw KeyError("extends", R"("extends" must be another formula, or the name of one)");
      source = base->source_;
    }
    source.texts.push_back(params.get<std::string>("expression"));
    for (const auto& input : params.get<NamedSlots>("inputs")) {
      std::erase_if(source.inputs, [&](const auto& other) { return other.first == input.first; });
      source.inputs.push_back(input);
      constexpr std::size_t most_inputs = 64;
      if (source.inputs.size() > most_inputs)
        throw KeyError("inputs", "a formula has at most {} inputs", most_inputs);
    }
    if (const Placement own = Placement::from(params); !own.changes_nothing())
      source.placement = own;
    if (params.has("dimensions")) source.space = space_of(params.integer("dimensions"));
    if (const Seed own = Seed::from(params); !own.is_default()) source.seed = own;
    return source;
  }

  static void set_vector(formula::Run& run, int first_variable, int point, const Vec3& value) {
    run.set(first_variable, point, value.x);
    run.set(first_variable + 1, point, value.y);
    run.set(first_variable + 2, point, value.z);
  }

  static Vec3 output_vector(formula::Run& run, std::size_t first, int point) {
    return {run.output(first, point), run.output(first + 1, point), run.output(first + 2, point)};
  }

  void set_inputs(const formula::Program& program, formula::Run& run, const Lookup& lookup,
                  const SpreadRequest* request) const {
    for (std::size_t i = 0; i < source_.inputs.size(); ++i) {
      const int first = first_variable_of(i);
      if (!program.reads(first) && !program.reads(first + 1) && !program.reads(first + 2)) continue;
      Slot slot = source_.inputs[i].second;
      slot.key = source_.inputs[i].first;
      Spread colors;
      if (request != nullptr) {
        evaluate_spread(slot, lookup, request->of_part(i), colors);
      } else {
        colors[0] = evaluate(slot, lookup);
      }
      for (int point = 0; point < run.points(); ++point)
        set_vector(run, first, point, colors[point]);
    }
  }

  /// At the footprint's points about `p`, if there are any.
  void execute(formula::Run& run, const DualVec& p, const Lookup& lookup,
               const FootprintPoints* points) const {
    for (int point = 0; point < run.points(); ++point)
      set_vector(
          run, 0, point,
          points != nullptr ? value_of(p) + change_over(p, points->offset(point)) : value_of(p));
    const std::optional<Int> bits = source_.seed.bits(lookup);
    run.execute(bits ? Seed::shift_for(*bits) * Seed::reach : Vec3::all(0), bits.value_or(0));
  }

  Color result_of(formula::Run& run, int point, const ColorRamp::Palette& palette) const {
    const Color value = output_vector(run, 0, point);
    return ramp_ ? ramp_->without_undershoot(ramp_->at(luminance(value), palette)) : finite(value);
  }

  void log_names(const DualVec& p, const Lookup& lookup) const {
    formula::Run run(*program_for_log_, nullptr);
    set_inputs(*program_for_log_, run, lookup.at_point({}), nullptr);
    execute(run, p, lookup, nullptr);
    for (std::size_t first = 0; const auto& [name, term] : assignments_) {
      const Vec3 value = output_vector(run, std::exchange(first, first + 3), 0);
      term.is_vector ? lookup.log.note(name, value) : lookup.log.note(name, value.x);
    }
  }

  void spread_at(const Lookup& lookup, const SpreadRequest& request,
                 Spread& colors) const override {
    ColorRamp::Palette palette;
    if (ramp_) ramp_->fill(palette, lookup);
    formula::Run run(*program_, &request.points);
    set_inputs(*program_, run, lookup, &request);
    execute(run, lookup.coordinates(source_.space), lookup, &request.points);
    for (int point = 0; point < run.points(); ++point)
      colors[point] = result_of(run, point, palette);
  }

  Color color_at(const Lookup& lookup) const override {
    const DualVec p = lookup.coordinates(source_.space);
    if (lookup.log) log_names(p, lookup);
    ColorRamp::Palette palette;
    if (ramp_) ramp_->fill(palette, lookup);
    if (!lookup.filter) {
      formula::Run run(*program_, nullptr);
      set_inputs(*program_, run, lookup, nullptr);
      execute(run, p, lookup, nullptr);
      return result_of(run, 0, palette);
    }

    const FootprintPoints points = points_of(lookup);
    const SpreadRequest request{points};
    formula::Run run(*program_, &points);
    set_inputs(*program_, run, lookup, &request);
    // Noise is blurred alike in all directions, so a long footprint is taken in pieces.
    const auto count_for = [&](Float major, Float minor) -> Float {
      return program_->has_noise() ? clamp(floor(0.5f * major / minor), 1,
                                           static_cast<float>(std::max(lookup.points / 4, 1)))
                                   : 1;
    };
    return mean_of_pieces(p, lookup.active, count_for, [&](const DualVec& piece, Mask /*lanes*/) {
      execute(run, piece, lookup, &points);
      return mean_over(run.points(), [&](int point) { return result_of(run, point, palette); });
    });
  }

  FormulaSource source_;
  std::optional<formula::Program> program_;
  std::optional<formula::Program> program_for_log_;
  std::vector<std::pair<std::string, formula::Term>> assignments_;
  std::optional<ColorRamp> ramp_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "formula">() {
  Key dimensions = dimensions_key(no_default);
  dimensions.help =
      "with 2, p is the shape's own texture coordinates; with 3, it is the point's position in "
      "object space; defaults to that of the formula in `extends`, or else to 2";
  Keys ramp = ColorRamp::keys(no_default);
  ramp.front().help =
      "a colour ramp; if given, the luminance of the result, from 0 to 1, picks a colour from it";
  return {
      construct<Formula>,
      {.summary = "A colour or a number from an expression of your own, in a language like GLSL.",
       .formula = "names: u v w p time pi, and the scene's variables;  operators: + - * / ^ < <= "
                  "== != >= > && || ! ?: [a, b, "
                  "c] .x .y .z\n"
                  "sin cos tan asin acos atan radians degrees sqrt exp log pow abs\nfloor ceil "
                  "round fract mod min max clamp mix step "
                  "smoothstep length dot\n"
                  "noise(p)  fbm(p, octaves)  turbulence(p, octaves)  random(p)",
       .example = R"json({"type": "formula", "inputs": {"dark": "#2b3a55", "light": "#f1e9d8"},
 "expression": "t = sin(8*u + 4*fbm(2*p, 5)); mix(dark, light, t*t)"})json",
       .keys = Keys{{"expression", Kind::lines, required,
                     "the formula's text: any number of assignments `name = value;`, and then the "
                     "result"},
                    {"inputs", Kind::named_textures, "{}",
                     "numbers, colours or textures that the expression can read by name"},
                    {"extends", Kind::texture, no_default,
                     "another formula, whose names this one can read; its coordinates are "
                     "inherited if `mapping`, `scale` and `uv_transform` are all left at their "
                     "defaults, and so is its seed if `seed` is left at 0"},
                    dimensions} +
               Keys{Seed::key()} + ramp + Placement::keys("1")}};
}

}  // namespace veneer
