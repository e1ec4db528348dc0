#pragma once

namespace veneer {

/// What lies beyond a picture's edge.
enum class Wrap { repeat, mirror, clamp, border };

}  // namespace veneer
