#include "render/checkpoint.hpp"

namespace veneer {

Tally restored_or_rendered(Checkpoint& checkpoint, Image& image, const Region& part,
                           const std::function<Tally()>& render) {
  const std::size_t pixel_size = image.bytes().size() / image.index(0, image.height());
  const auto row = [&](int y) {
    return image.bytes().subspan(image.index(part.x, part.y + y) * pixel_size,
                                 part.width * pixel_size);
  };
  if (auto saved = checkpoint.find("pixels", part)) {
    for (int y = 0; y < part.height; ++y) saved->take_all(row(y));
    return saved->take<Tally>();
  }
  const Tally tally = render();
  checkpoint.save("pixels", part, [&] {
    Message message;
    for (int y = 0; y < part.height; ++y) message.put_all(row(y));
    message.put(tally);
    return message;
  });
  return tally;
}

}  // namespace veneer
