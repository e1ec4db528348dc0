#include "compare/markup.hpp"

#include "support/catch.hpp"

namespace veneer {
namespace {

TEST_CASE("base64 gives the test vectors of RFC 4648") {
  CHECK(to_base64("").empty());
  CHECK(to_base64("foob") == "Zm9vYg==");
  CHECK(to_base64("fooba") == "Zm9vYmE=");
  CHECK(to_base64("foobar") == "Zm9vYmFy");
}

TEST_CASE("any bytes become text that XML allows") {
  CHECK(escape_markup("<a b=\"c\">&'") == "&#60;a b=&#34;c&#34;&#62;&#38;&#39;");
  CHECK(escape_markup("café\x1b\xef\xbf\xbf") == "café\uFFFD\uFFFD");
  CHECK(escape_markup("caf\xe9") == "café");
}

}  // namespace
}  // namespace veneer
