#include "files/find.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>
#include <string>
#include <vector>

#include "files/text.hpp"

namespace veneer {
namespace {

namespace fs = std::filesystem;

/// Each letter of `composed` is the letter at the same place in `bases`, followed by `mark`.
struct Accent {
  char32_t mark;
  std::u32string_view composed;
  std::u32string_view bases;
};

constexpr std::array latin_accents{
    Accent{U'\u0300', U"àèìòùầằềồờừỳ", U"aeiouâăêôơưy"},
    Accent{U'\u0301', U"áéíóúýćĺńŕśźấắếốớứ", U"aeiouyclnrszâăêôơư"},
    Accent{U'\u0302', U"âêîôûĉĝĥĵŝŵŷậệộ", U"aeioucghjswyạẹọ"},
    Accent{U'\u0303', U"ãñõĩũẫẵẽễỗỡữỹ", U"anoiuâăeêôơưy"},
    Accent{U'\u0304', U"āēīōū", U"aeiou"},
    Accent{U'\u0306', U"ăĕğĭŏŭặ", U"aegiouạ"},
    Accent{U'\u0307', U"ċėġż", U"cegz"},
    Accent{U'\u0308', U"äëïöüÿ", U"aeiouy"},
    Accent{U'\u0309', U"ảẩẳẻểỉỏổởủửỷ", U"aâăeêioôơuưy"},
    Accent{U'\u030A', U"åů", U"au"},
    Accent{U'\u030B', U"őű", U"ou"},
    Accent{U'\u030C', U"čďěľňřšťž", U"cdelnrstz"},
    Accent{U'\u031B', U"ơư", U"ou"},
    Accent{U'\u0323', U"ạẹịọợụựỵ", U"aeioơuưy"},
    Accent{U'\u0326', U"șț", U"st"},
    Accent{U'\u0327', U"çģķļņŗşţ", U"cgklnrst"},
    Accent{U'\u0328', U"ąęįų", U"aeiu"},
};

std::u32string decomposed(char32_t letter) {
  if (letter < 0x80) return {letter};
  for (const Accent& accent : latin_accents) {
    const std::size_t place = accent.composed.find(letter);
    if (place != std::u32string_view::npos) return decomposed(accent.bases[place]) + accent.mark;
  }
  return {letter};
}

char32_t lower_letter(char32_t letter) {
  static auto* const unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return unicode != nullptr ? towlower_l(letter, unicode) : std::towlower(letter);
}

/// The same for all spellings of a name. macOS writes accents as separate marks, and Windows
/// archives unpack to names in Windows-1252.
std::u32string spelling_key(const fs::path& name) {
  std::u32string key;
  for (const char32_t letter : fs::path(to_utf8(name.string())).u32string()) {
    key += decomposed(lower_letter(letter));
  }
  return key;
}

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

/// The entries of `folder` that `name` may mean: the exact one first, then in order of name.
std::vector<fs::path> entries_like(const fs::path& folder, const fs::path& name) {
  std::vector<fs::path> entries;
  const std::u32string key = spelling_key(name);
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
       entry.increment(error)) {
    const fs::path other = entry->path().filename();
    if (other != name && spelling_key(other) == key) entries.push_back(folder / other);
  }
  std::ranges::sort(entries);
  if (is_present(folder / name)) entries.insert(entries.begin(), folder / name);
  return entries;
}

}  // namespace

std::optional<fs::path> find_file(const fs::path& folder, std::string_view name) {
  if (name.empty() || name.find('\0') != std::string_view::npos) return std::nullopt;
  if (is_present(folder / name)) return folder / name;

  std::string slashed(name);
  std::ranges::replace(slashed, '\\', '/');
  // "Maps" and "maps" may both exist, so several are followed, but ".." must not multiply them.
  constexpr std::size_t max_candidates = 8;
  std::vector<fs::path> candidates{folder};
  for (const fs::path& component : fs::path(slashed)) {
    std::vector<fs::path> deeper;
    for (const fs::path& candidate : candidates) {
      for (fs::path& entry : entries_like(candidate, component)) {
        if (deeper.size() < max_candidates) deeper.push_back(std::move(entry));
      }
    }
    if (deeper.empty()) return std::nullopt;
    candidates = std::move(deeper);
  }
  return candidates.front();
}

}  // namespace veneer
