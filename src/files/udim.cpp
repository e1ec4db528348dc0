#include "files/udim.hpp"

#include <charconv>
#include <string>

#include "files/find.hpp"
#include "files/text.hpp"

namespace veneer {

UdimFiles udim_files(const std::filesystem::path& folder, std::string_view name) {
  constexpr std::string_view mark = "<udim>";
  constexpr std::size_t digits = 4;
  const std::size_t start = name.find_last_of("/\\") + 1;
  const std::string pattern = ascii_lower(name.substr(start));
  const std::size_t place = pattern.find(mark);
  if (place == std::string::npos) return {};
  const auto holder = start == 0 ? std::optional(folder) : find_file(folder, name.substr(0, start));
  if (!holder) return {};

  UdimFiles files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(holder->empty() ? "." : *holder, error), end;
       entry != end; entry.increment(error)) {
    const std::string spelt = entry->path().filename().string();
    std::string other = ascii_lower(spelt);
    if (other.size() < place + digits) continue;
    int number = 0;
    const char* first = &other[place];
    const bool is_tile =
        std::from_chars(first, first + digits, number).ptr == first + digits && number > 1000;
    if (!is_tile || other.replace(place, digits, mark) != pattern) continue;
    // As in find_file, the exact spelling comes first, and then the order of names.
    const std::string exact =
        std::string(name.substr(start)).replace(place, mark.size(), spelt, place, digits);
    const std::string rival = files[number].filename().string();
    if (rival.empty() || spelt == exact || (rival != exact && spelt < rival))
      files[number] = *holder / spelt;
  }
  return files;
}

}  // namespace veneer
