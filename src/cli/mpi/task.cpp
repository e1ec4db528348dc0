#include "cli/mpi/task.hpp"

namespace veneer::cli::mpi {
namespace {

struct PictureHeader {
  int width;
  int height;
  Depth depth;
  Encoding encoding;
  bool has_alpha;
  Tally tally;
};

}  // namespace

Message Task::pack() const {
  return Message().put(index).put(depth).put(crop).put(aov).put_text(path).put(seconds);
}

Task Task::unpack(Message message) {
  return {message.take<int>(),
          message.take<Depth>(),
          message.take<std::optional<Region>>(),
          message.take<std::optional<Aov>>(),
          std::string(message.take_text()),
          message.take<std::optional<double>>()};
}

Message Task::render(const Scene& scene, Clock::time_point received) const {
  PictureOptions options{.depth = depth, .crop = crop, .aov = aov};
  if (seconds) options.deadline = after(received, *seconds);
  const auto [image, tally] = render_picture(scene, options);
  Message result;
  result.put(PictureHeader{image.width(), image.height(), image.depth(), image.encoding(),
                           image.has_alpha(), tally});
  result.put_all(image.bytes());
  return result;
}

Picture unpack_picture(Message result) {
  const auto [width, height, depth, encoding, has_alpha, tally] = result.take<PictureHeader>();
  Image image(width, height, depth, encoding, has_alpha);
  result.take_all(image.bytes());
  return {std::move(image), tally};
}

Message Performer::operator()(const Task& task) {
  if (!task.path.empty()) {
    series_.write({task.index, task.path});
    return Message();
  }
  const Clock::time_point received = Clock::now();
  if (std::exchange(loaded_index_, task.index) != task.index) {
    loaded_.reset();  // so that two scenes are never in memory
    loaded_.emplace(series_.load(task.index));
  }
  return task.render(loaded_->scene, received);
}

}  // namespace veneer::cli::mpi
