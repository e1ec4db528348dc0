#pragma once

#include <mutex>

#include "cli/render_job.hpp"
#include "files/journal.hpp"
#include "render/checkpoint.hpp"

namespace veneer::cli {

/// The checkpoint of a job, in a file beside its output. A render that is soon over makes none.
class CheckpointFile final : public Checkpoint {
 public:
  /// Takes up what an earlier run of the very same job left. `inputs` are the files that the job
  /// has read since `loading_began`. With `resume`, it throws Error if it cannot use the file.
  CheckpointFile(const RenderJob& job, const std::set<std::filesystem::path>& inputs,
                 std::filesystem::file_time_type loading_began);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile() override;

  std::optional<Message> find(std::string_view kind, const Region& part) override;
  void save(std::string_view kind, const Region& part,
            const std::function<Message()>& pack) override;

  /// Deletes the file, if it is this job's.
  void discard();

 private:
  /// Everything that the pixels depend on.
  std::string identity() const;
  void take_up_earlier_work();
  /// A quick preview to the same output must not cost hours of another render's work.
  void pass_over_other_work(double seconds);
  void start_file();
  void advise_going_on() const;

  const RenderJob& job_;
  const std::set<std::filesystem::path>& inputs_;
  std::filesystem::file_time_type loading_began_;
  std::filesystem::path path_;
  double seconds_before_saving_;
  double earlier_seconds_ = 0;  ///< that earlier runs spent on this job
  Stopwatch stopwatch_;
  std::mutex mutex_;
  std::optional<Journal> journal_;  ///< empty until the file belongs to this job
  bool may_save_ = true;
};

}  // namespace veneer::cli
