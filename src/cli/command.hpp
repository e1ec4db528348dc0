#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace veneer::cli {

enum class Exit { success = 0, pictures_differ = 1, error = 2 };

/// The numbers that an option takes, ends included.
struct Range {
  double low;
  double high;
  bool whole = false;
};

/// Something that a command takes. Parsing, checking and help all come from this declaration.
struct Option {
  std::string name;   ///< "--output", or "SCENE" for an argument known by its position
  char letter = 0;    ///< 'o' for -o
  std::string value;  ///< what help calls the value, such as "FILE"; a --name without one is a flag
  std::string help;
  bool required = false;
  bool repeatable = false;  ///< otherwise the last value counts
  std::vector<std::string> choices;
  std::optional<Range> range;

  bool is_positional() const { return !name.starts_with("--"); }
  bool is_flag() const { return !is_positional() && value.empty(); }
};

/// What the user gave, already checked against the options' choices and ranges. Each function
/// takes an option's declared name; any other name is a bug, and throws std::out_of_range.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  explicit Arguments(Values values) : values_(std::move(values)) {}

  const std::vector<std::string>& all(const std::string& name) const { return values_.at(name); }
  bool has(const std::string& name) const { return !all(name).empty(); }
  /// For an option that is required, or known to be there.
  const std::string& text(const std::string& name) const { return all(name).at(0); }
  std::optional<std::string> optional_text(const std::string& name) const;
  std::optional<double> number(const std::string& name) const;
  std::optional<std::int64_t> whole_number(const std::string& name) const;

 private:
  Values values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::vector<std::string> examples;  ///< whole command lines
  Exit (*run)(const Arguments&);      ///< may throw Error
};

/// The number that `text` spells. Throws an Error that names the option if it is not in range.
double parse_number(std::string_view option, std::string_view text, const Range& range);

/// Throws Error unless the value is among the option's choices and in its range.
void check_value(const Option& option, const std::string& value);

/// "a whole number from 1 to 8"
std::string describe(const Range& range);

}  // namespace veneer::cli
