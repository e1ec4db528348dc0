#include "files/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <vector>

namespace veneer {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours, whatever the letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
           std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector slips(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      slips[i][j] = i == 0 || j == 0 ? i + j
                                     : std::min({slips[i - 1][j] + 1, slips[i][j - 1] + 1,
                                                 slips[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
      }
    }
  }
  return slips.back().back();
}

}  // namespace

std::optional<std::size_t> nearest_spelling(std::string_view word,
                                            std::span<const std::string> known) {
  constexpr std::size_t longest_word = 100;  // the work grows as the square
  if (word.size() > longest_word) return std::nullopt;
  std::size_t fewest = std::max<std::size_t>(word.size() / 3, 1) + 1;
  std::optional<std::size_t> nearest;
  for (const std::string& candidate : known) {
    if (candidate.size() > longest_word) continue;
    const bool shortened = word.size() >= 4 && candidate.starts_with(word);
    const std::size_t slips = shortened ? 1 : edit_distance(word, candidate);
    if (slips < fewest) {
      fewest = slips;
      nearest = &candidate - known.data();
    }
  }
  return nearest;
}

std::string did_you_mean(std::string_view word, std::span<const std::string> known) {
  const auto nearest = nearest_spelling(word, known);
  return nearest ? "; did you mean \"" + known[*nearest] + "\"?" : "";
}

}  // namespace veneer
