#pragma once

#include "scene/diagnostics.hpp"

namespace veneer {

/// The source as strict JSON, with every byte still at its offset: comments, trailing commas and
/// odd spaces become spaces, and curly quotes round a string become straight ones.
std::string strict_json(const Source& source, Diagnostics& diagnostics);

/// The next token of strict JSON at or after `from`, passing over commas and colons.
std::string_view next_token(std::string_view json, std::size_t from);

/// A quick test that passes most numbers, and nothing that JSON forbids.
bool is_plain_number(std::string_view token);

struct SyntaxFault {
  std::size_t start;
  std::size_t length;
  std::string cause;
};

/// Why a word, which lies within `json`, is no JSON token.
SyntaxFault fault_in_token(std::string_view json, std::string_view token);

/// Says in a user's terms why parsing stopped at `stop`. The last good token ended at `after`.
SyntaxFault explain_syntax_fault(std::string_view json, std::size_t after, std::size_t stop,
                                 std::string_view parser_message);

}  // namespace veneer
