#pragma once

#include <optional>
#include <string_view>

#include "files/message.hpp"
#include "render/picture.hpp"

namespace veneer {

/// Keeps the parts of a picture as they are done, so that a later run need not do them again.
/// Any thread may call it.
class Checkpoint {
 public:
  virtual ~Checkpoint() = default;

  /// What was last saved of this kind for this part.
  virtual std::optional<Message> find(std::string_view kind, const Region& part) = 0;
  /// `pack` is called only if the work is worth saving.
  virtual void save(std::string_view kind, const Region& part,
                    const std::function<Message()>& pack) = 0;
};

/// Fills a part of `image` from the checkpoint, or else calls `render` to fill it and saves that.
Tally restored_or_rendered(Checkpoint& checkpoint, Image& image, const Region& part,
                           const std::function<Tally()>& render);

}  // namespace veneer
