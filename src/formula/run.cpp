#include "formula/program.hpp"

namespace veneer::formula {
namespace {

/// Registers that earlier runs on this thread have finished with. A formula's input may be another
/// formula, so several runs can be under way.
std::vector<std::vector<Float>>& spare_registers() {
  thread_local std::vector<std::vector<Float>> spare;
  return spare;
}

}  // namespace

Run::Run(const Program& program, const FootprintPoints* points)
    : program_(program), points_(points), count_(points != nullptr ? points->count() : 1) {
  if (auto& spare = spare_registers(); !spare.empty()) {
    registers_ = std::move(spare.back());
    spare.pop_back();
  }
  registers_.resize(
      std::max(registers_.size(), static_cast<std::size_t>(program.registers_) * count_));
  for (const auto& [place, value] : program.constants_) at({place}, 0) = value;
}

Run::~Run() { spare_registers().push_back(std::move(registers_)); }

void Run::execute(const Vec3& shift, Int seed) {
  switch (count_) {
    case 1: return execute_at<1>(shift, seed);
    case 2: return execute_at<2>(shift, seed);
    case 4: return execute_at<4>(shift, seed);
    case 8: return execute_at<8>(shift, seed);
    default: return execute_at<FootprintPoints::most>(shift, seed);
  }
}

template <int Count>
void Run::execute_at(const Vec3& shift, Int seed) {
  Float* const registers = registers_.data();
  for (const Program::Instruction& instruction : program_.instructions_) {
    if (is_arithmetic(instruction.operation)) {
      calculate<Count>(instruction, registers);
    } else if (instruction.operation == Operation::random) {
      for (int point = 0; point < Count; ++point)
        set(instruction.result, point, random_at(point_of(instruction, point), seed));
    } else {
      sum_noise(instruction, shift);
    }
  }
}

Vec3 Run::point_of(const Program::Instruction& instruction, int point) {
  const auto& [x, y, z] = instruction.arguments;
  return {at(x, point), at(y, point), at(z, point)};
}

template <int Count>
[[gnu::always_inline]] inline void Run::calculate(const Program::Instruction& instruction,
                                                  Float* registers) {
  // Copies, since to the compiler any store of a batch might change the originals.
  const auto [a, b, c] = instruction.arguments;
  const auto column = [registers](const Program::Operand& operand) {
    return [first = &registers[operand.place * std::ptrdiff_t{Count}],
            stride = operand.stride](std::ptrdiff_t point) { return first[stride * point]; };
  };
  Float* const results = &registers[instruction.result * std::ptrdiff_t{Count}];
  with_function(
      instruction.operation, [ results, x = column(a), y = column(b), z = column(c) ](auto function)
                                 __attribute__((always_inline)) {
                                   for (int point = 0; point < Count; ++point)
                                     results[point] = function(x(point), y(point), z(point));
                                 });
}

void Run::sum_noise(const Program::Instruction& instruction, const Vec3& shift) {
  const Fractal& fractal = program_.fractals_[instruction.fractal];
  const Vec3 first = point_of(instruction, 0);
  if (points_ == nullptr) return set(instruction.result, 0, fractal.sum(first + shift, {}, 1).mean);

  Vec3 sum = Vec3::all(0);
  Float squares = 0;
  for (int point = 1; point < count_; ++point) {
    const Vec3 step = point_of(instruction, point) - first;
    sum += step;
    squares += dot(step, step);
  }
  const Vec3 mean = sum / static_cast<float>(count_);
  Footprint spread;  // a side of width w has a variance of w²/12
  spread.major.x = sqrt(12 * max(squares * (1 / static_cast<float>(count_)) - dot(mean, mean), 0));
  const Moments noise = fractal.sum(first + mean + shift, spread, 1);
  const Float deviation = sqrt(noise.variance);
  const auto deviates = points_->deviates(FootprintPoints::uses_of_textures + instruction.fractal);
  for (int point = 0; point < count_; ++point)
    set(instruction.result, point, noise.mean + deviation * deviates[point]);
}

}  // namespace veneer::formula
