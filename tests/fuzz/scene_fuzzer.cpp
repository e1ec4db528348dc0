// Any text is either refused with a SceneError, or gives finite pixels. docs/testing.md says how to
// run it.

#include "support/random_scenes.hpp"

// NOLINTBEGIN(readability-identifier-naming): these are libFuzzer's names
extern "C" {

std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

/// Changing bytes seldom leaves valid JSON, so some inputs are written afresh.
std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room,
                                    unsigned seed) {
  if (seed % 4 != 0) return LLVMFuzzerMutate(data, size, room);
  const std::string scene = veneer::test::SceneWriter(seed).scene().substr(0, room);
  std::ranges::copy(scene, data);
  return scene.size();
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    for (const char* integrator : {"whitted", "path"}) {
      if (!veneer::test::is_finite(veneer::test::glimpse_of({data, data + size}, integrator)))
        std::abort();
    }
  } catch (const veneer::SceneError&) {  // anything else thrown is a finding
  }
  return 0;
}
}
// NOLINTEND(readability-identifier-naming)
