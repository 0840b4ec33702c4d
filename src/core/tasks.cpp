#include "core/tasks.h"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <future>
#include <utility>

namespace epmnet {

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

Team::Team(std::size_t size, const Progress& progress) : progress_(progress) {
  try {
    for (std::size_t worker = 1; worker < size; ++worker) {
      helpers_.emplace_back([this, worker] { serve(worker); });
    }
  } catch (...) {
    dismiss();
    throw;
  }
}

Team::~Team() { dismiss(); }

void Team::dismiss() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    dismissed_ = true;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Team::for_each(std::size_t count, const Task& task) {
  if (count < 2 || is_in_round_) {
    for (std::size_t index = 0; index < count; ++index) {
      check();
      task(index, 0);
    }
    return;
  }
  if (is_timed_) shareable_seconds_ -= processor_seconds();
  std::unique_lock<std::mutex> lock(mutex_);
  is_in_round_ = true;
  task_ = &task;
  count_ = count;
  next_ = 0;
  busy_ = helpers_.size();
  ++round_;
  lock.unlock();
  changed_.notify_all();
  take_tasks(0);
  lock.lock();
  changed_.wait(lock, [this] { return busy_ == 0; });
  is_in_round_ = false;
  if (is_timed_) shareable_seconds_ += processor_seconds();
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::serve(std::size_t worker) {
  std::unique_lock<std::mutex> lock(mutex_);
  for (std::size_t served = 0;; ++served) {
    changed_.wait(lock, [&] { return dismissed_ || round_ > served; });
    if (dismissed_) return;
    lock.unlock();
    take_tasks(worker);
    lock.lock();
    if (--busy_ == 0) changed_.notify_all();
  }
}

void Team::take_tasks(std::size_t worker) {
  try {
    for (std::size_t index = next_++; index < count_; index = next_++) {
      check();
      (*task_)(index, worker);
    }
  } catch (...) {
    next_ = count_;
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

void run_watched(std::size_t count, std::size_t threads, const WatchedTask& task,
                 const std::function<void(std::int64_t done)>& poll) {
  constexpr std::chrono::milliseconds kPollInterval(50);
  Progress progress;
  std::future<void> finished = std::async(std::launch::async, [&] {
    // Never cancelled, so that the only failure this team sees is the one that caused the stop.
    const Progress own;
    Team team(std::min(threads, count), own);
    team.for_each(count, [&](std::size_t index, std::size_t /*worker*/) {
      try {
        progress.check();
        task(index, progress);
      } catch (const Cancelled&) {
        return;  // The cause is reported by whoever cancelled.
      } catch (...) {
        progress.cancel();
        throw;
      }
    });
  });
  try {
    while (finished.wait_for(kPollInterval) != std::future_status::ready) poll(progress.done());
  } catch (...) {
    progress.cancel();
    finished.wait();
    throw;
  }
  finished.get();
}

}  // namespace epmnet
