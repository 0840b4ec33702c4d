// Threads. Work is cut into numbered tasks, so a result never depends on who ran them.
#pragma once

#include <array>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace epmnet {

// Ends an object of which each thread writes its own, so that neighbours share no cache line.
struct CacheLinePadding {
  std::array<char, 64> unused{};
};

// Of the whole process.
double processor_seconds();

struct Cancelled : std::exception {};

// What workers share with the thread that watches them.
class Progress {
 public:
  // Throws Cancelled once the run is to stop. Call it at least every few tenths of a second.
  void check() const {
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
  }
  void advance(std::int64_t steps = 1) {
    done_ += steps;
    check();
  }
  void cancel() { cancelled_ = true; }
  [[nodiscard]] std::int64_t done() const { return done_; }

 private:
  std::atomic<std::int64_t> done_{0};
  std::atomic<bool> cancelled_{false};
};

// The calling thread and `size - 1` more, kept between rounds of tasks.
class Team {
 public:
  using Task = std::function<void(std::size_t task, std::size_t worker)>;

  Team(std::size_t size, const Progress& progress);
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  Team(Team&&) = delete;
  Team& operator=(Team&&) = delete;

  [[nodiscard]] std::size_t size() const { return helpers_.size() + 1; }
  void check() const { progress_.check(); }
  // Returns when all tasks have ended, and rethrows the first failure. A task that calls this runs
  // the inner tasks itself, as their worker 0.
  void for_each(std::size_t count, const Task& task);
  // For benchmarks: the processor seconds that a team of one has spent on tasks it could have
  // shared.
  void start_timing() { is_timed_ = true; }
  [[nodiscard]] double shareable_seconds() const { return shareable_seconds_; }

 private:
  void serve(std::size_t worker);
  void take_tasks(std::size_t worker);
  void dismiss();

  const Progress& progress_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> next_{0};
  std::size_t round_ = 0;
  std::size_t busy_ = 0;
  double shareable_seconds_ = 0;
  bool is_timed_ = false;
  bool is_in_round_ = false;
  bool dismissed_ = false;
  std::exception_ptr failure_;
};

using WatchedTask = std::function<void(std::size_t task, Progress& progress)>;

// Runs the tasks on up to `threads` other threads, and calls `poll` with the steps done about every
// 50 ms on this one. If `poll` or a task throws, all threads are stopped and joined first.
void run_watched(std::size_t count, std::size_t threads, const WatchedTask& task,
                 const std::function<void(std::int64_t done)>& poll);

}  // namespace epmnet
