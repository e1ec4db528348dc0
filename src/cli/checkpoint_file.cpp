#include "cli/checkpoint_file.hpp"

#include "cli/messages.hpp"
#include "files/digest.hpp"
#include "files/write.hpp"

namespace veneer::cli {
namespace {

constexpr double least_seconds_before_saving = 2;
/// Less of another render's work than this is not worth keeping.
constexpr double seconds_worth_keeping = 60;
constexpr std::string_view identity_record = "identity";
constexpr std::string_view seconds_record = "seconds";

std::string record_name(std::string_view kind, const Region& part) {
  return fmt::format("{} {} {} {} {}", kind, part.x, part.y, part.width, part.height);
}

}  // namespace

CheckpointFile::CheckpointFile(const RenderJob& job, const std::set<std::filesystem::path>& inputs,
                               std::filesystem::file_time_type loading_began)
    : job_(job),
      inputs_(inputs),
      loading_began_(loading_began),
      path_(job.output.string() + ".checkpoint"),
      seconds_before_saving_(least_seconds_before_saving) {
  std::error_code absent;
  may_save_ = !is_other(job.output, absent);  // a pipe or a device has no folder of its own
  if (!may_save_) return;
  try {
    if (exists(path_, absent)) take_up_earlier_work();
  } catch (const Error&) {
    if (job.resume) throw;
    journal_.reset();  // a render that lasts long enough to save will say what is wrong
  }
  if (job.resume && !journal_) start_file();
}

CheckpointFile::~CheckpointFile() { advise_on_interruption(""); }

void CheckpointFile::take_up_earlier_work() {
  const std::optional<std::string> earlier = journal_.emplace(path_).read(identity_record);
  const std::optional<std::string> record = journal_->read(seconds_record);
  const double seconds = record ? Message(*record).take<double>() : 0;
  if (!earlier) return discard();
  if (*earlier != identity()) return pass_over_other_work(seconds);
  earlier_seconds_ = seconds;
  if (!job_.quiet) print_error_lines(fmt::format("going on from {}", path_.string()));
  advise_going_on();
}

void CheckpointFile::pass_over_other_work(double seconds) {
  constexpr std::string_view cause =
      "the scene, its files, the options or veneer itself have changed since it was saved";
  if (job_.resume) {
    throw Error(R"(cannot resume from "{}": {}; to start again, leave out --resume or delete it)",
                path_.string(), cause);
  }
  if (seconds < seconds_worth_keeping) return discard();
  journal_.reset();
  seconds_before_saving_ = seconds;
  warn_about(
      job_.scene,
      std::array{fmt::format(
          R"("{}" is not used, because {}; it holds {:.0f} s of work, and is replaced only if this )"
          "render lasts longer than that",
          path_.string(), cause, seconds)});
}

void CheckpointFile::start_file() {
  try {
    journal_.emplace(path_).clear();
    journal_->write(identity_record, identity());
  } catch (const Error&) {
    discard();
    throw;
  }
  advise_going_on();
}

void CheckpointFile::advise_going_on() const {
  advise_on_interruption(fmt::format("veneer: run the same command again to go on from {}\n",
                                     printable(path_.string())));
}

std::string CheckpointFile::identity() const {
  const PictureOptions& picture = job_.picture;
  Message identity;
  identity.put(digest_of("/proc/self/exe")).put(picture.depth).put(job_.time_limit.has_value());
  identity.put(picture.crop.value_or(Region{}))
      .put(picture.aov ? static_cast<int>(*picture.aov) : -1);
  for (const Override& change : job_.overrides)
    identity.put_text(change.pointer).put_text(change.value);
  identity.put(digest_of(job_.scene));
  for (const std::filesystem::path& input : inputs_) {
    identity.put(digest_of(input));
    // What is there now may not be what was loaded, and then no later run may match.
    std::error_code absent;
    const auto written = last_write_time(input, absent);
    if (written > loading_began_ && written <= std::filesystem::file_time_type::clock::now())
      identity.put(loading_began_);
  }
  return std::string(identity.bytes());
}

std::optional<Message> CheckpointFile::find(std::string_view kind, const Region& part) {
  const std::scoped_lock lock(mutex_);
  if (!journal_) return std::nullopt;
  std::optional<std::string> bytes = journal_->read(record_name(kind, part));
  return bytes ? std::optional(Message(std::move(*bytes))) : std::nullopt;
}

void CheckpointFile::save(std::string_view kind, const Region& part,
                          const std::function<Message()>& pack) {
  const std::scoped_lock lock(mutex_);
  if (!may_save_ || (!journal_ && stopwatch_.seconds() < seconds_before_saving_)) return;
  try {
    if (!journal_) start_file();
    journal_.value().write(record_name(kind, part), pack().bytes());
    journal_->write(seconds_record, Message().put(earlier_seconds_ + stopwatch_.seconds()).bytes());
  } catch (const Error& error) {
    may_save_ = false;
    warn_about(job_.scene, std::array{fmt::format(
                               "{}; the render goes on, but its work will be lost if it is stopped",
                               error.what())});
  }
}

void CheckpointFile::discard() {
  std::error_code ignored;
  if (journal_) remove(path_, ignored);
  journal_.reset();
}

}  // namespace veneer::cli
