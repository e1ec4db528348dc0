#pragma once

#include <streambuf>
#include <string>

#include "files/error.hpp"

namespace veneer {

bool is_netpbm_space(int character);
bool is_decimal_digit(int character);

Error cut_short();

/// Reads the numbers that a Netpbm file holds as text, past any spaces and comments. A word that
/// is not a number gives NaN. Throws Error at the end of the file.
class NetpbmNumbers {
 public:
  explicit NetpbmNumbers(std::streambuf& file) : file_(file) {}

  /// Reads a word and the one character that ends it.
  double next();
  /// For a bitmap, whose digits need no spaces between them.
  double next_digit();

  /// The last number as the file has it, made fit for a message.
  std::string as_written() const;

 private:
  int next_character();
  int start_word();
  double finish_word(int character);

  std::streambuf& file_;
  std::string word_;
};

}  // namespace veneer
