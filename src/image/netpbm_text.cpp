#include "image/netpbm_text.hpp"

#include <charconv>
#include <limits>

namespace veneer {
namespace {

constexpr int end_of_file = std::streambuf::traits_type::eof();
constexpr std::size_t longest_number = 400;  // printf's %f takes 317 for the largest double

double number_in_word(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, failure] = std::from_chars(word.data(), end, number);
  const bool is_number = failure == std::errc() && stop == end && word.size() < longest_number;
  return is_number ? number : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

bool is_netpbm_space(int character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

bool is_decimal_digit(int character) { return character >= '0' && character <= '9'; }

Error cut_short() { return Error("the file is cut short"); }

/// A comment is read as the line ending that closes it.
int NetpbmNumbers::next_character() {
  int character = file_.sbumpc();
  // Older Windows programs print infinity as 1.#INF, which is not a 1 and a comment.
  if (character != '#' || word_.ends_with('.')) return character;
  while (character != '\n' && character != '\r' && character != end_of_file) {
    character = file_.sbumpc();
  }
  return character;
}

int NetpbmNumbers::start_word() {
  word_.clear();
  int character = next_character();
  while (is_netpbm_space(character)) character = next_character();
  if (character == end_of_file) throw cut_short();
  return character;
}

double NetpbmNumbers::finish_word(int character) {
  for (; character != end_of_file && !is_netpbm_space(character); character = next_character()) {
    if (word_.size() <= longest_number) word_ += static_cast<char>(character);
  }
  return number_in_word(word_);
}

double NetpbmNumbers::next() {
  // Nearly every word is a few digits, which are quicker to add up than to parse.
  int number = 0;
  int character = start_word();
  for (; is_decimal_digit(character) && word_.size() < 9; character = next_character()) {
    number = 10 * number + (character - '0');
    word_ += static_cast<char>(character);
  }
  return is_netpbm_space(character) ? number : finish_word(character);
}

double NetpbmNumbers::next_digit() {
  const int character = start_word();
  if ((character == '0' || character == '1') && file_.sgetc() != '.') return character - '0';
  return finish_word(character);
}

std::string NetpbmNumbers::as_written() const {
  constexpr std::size_t longest_shown = 32;
  std::string shown = word_.substr(0, longest_shown);
  for (char& letter : shown) {
    if (letter < '!' || letter > '~') letter = '?';
  }
  return word_.size() > longest_shown ? shown + "..." : shown;
}

}  // namespace veneer
