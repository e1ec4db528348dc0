#pragma once

#include <span>

#include "formula/graph.hpp"
#include "math/hash.hpp"
#include "noise/fractal.hpp"
#include "sampling/footprint_points.hpp"

namespace veneer::formula {

/// The sum of noise that a node of `fbm` or `turbulence` stands for.
inline Fractal::Settings fractal_of(const Node& node) {
  return {.octaves = static_cast<int>(node.number),
          .absolute = node.operation == Operation::turbulence};
}

/// What `random` gives.
inline Float random_at(const Vec3& point, Int seed) {
  return unit_interval(hash_cell(floor(point), seed));
}

/// The part of a graph that some outputs need, as instructions on registers.
///
/// A register holds a batch for each of a footprint's points. Noise, which is most of the cost, is
/// worked out once for all the points, as a mean and a variance. Each point then takes its own
/// value from that spread, so whatever follows needs no rule for filtering.
class Program {
 public:
  /// The graph's variables are numbered from 0 to before `variables`.
  Program(const Graph& graph, int variables, std::span<const NodeId> outputs);

  bool reads(int variable) const { return is_read_[variable]; }
  bool has_noise() const { return !fractals_.empty(); }

 private:
  friend class Run;

  struct Operand {
    int place = 0;   ///< its register
    int stride = 0;  ///< 0 for a constant, which is the same at every point
  };
  struct Instruction {
    Operation operation;
    int result;
    std::array<Operand, 3> arguments{};
    int fractal = 0;
  };

  int registers_;
  std::vector<bool> is_read_;
  std::vector<std::pair<int, float>> constants_;
  std::vector<Instruction> instructions_;
  std::vector<Fractal> fractals_;
  std::vector<Operand> outputs_;
};

/// One use of a program, with its registers.
class Run {
 public:
  /// With no `points`, a register holds just one batch.
  Run(const Program& program, const FootprintPoints* points);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run();

  int points() const { return count_; }
  void set(int variable, int point, Float value) { at({variable, 1}, point) = value; }
  /// `shift` moves the noise, and `seed` changes the random numbers.
  void execute(const Vec3& shift, Int seed);
  Float output(std::size_t number, int point) { return at(program_.outputs_[number], point); }

 private:
  Float& at(const Program::Operand& operand, int point) {
    return registers_[operand.place * count_ + operand.stride * point];
  }
  Vec3 point_of(const Program::Instruction& instruction, int point);
  /// With the number of points known, an instruction needs no loop, which costs more than its sum.
  template <int Count>
  void execute_at(const Vec3& shift, Int seed);
  template <int Count>
  static void calculate(const Program::Instruction& instruction, Float* registers);
  void sum_noise(const Program::Instruction& instruction, const Vec3& shift);

  const Program& program_;
  const FootprintPoints* points_;
  int count_;
  std::vector<Float> registers_;
};

}  // namespace veneer::formula
