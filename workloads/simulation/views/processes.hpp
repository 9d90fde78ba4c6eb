/// The process view. Each entity is a coroutine that tells its life from start to end, and waits
/// for time to pass or for a channel to hold something. An event resumes a process, so each
/// hand-over to one that waits is an event at the present time.
#pragma once

#include <coroutine>
#include <list>
#include <string>
#include <utility>
#include <vector>

#include "workloads/simulation/kernel.hpp"

namespace felbench::views {

/// What a coroutine returns. It owns the coroutine's frame.
class process {
 public:
  struct promise_type;
  using handle = std::coroutine_handle<promise_type>;

  struct promise_type {
    const char* name = "";

    process get_return_object() { return process(handle::from_promise(*this)); }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }
  };

  process(process&& other) noexcept : frame_(std::exchange(other.frame_, {})) {}
  ~process() {
    if (frame_) frame_.destroy();
  }

  handle frame() const { return frame_; }

 private:
  explicit process(handle frame) : frame_(frame) {}

  handle frame_;
};

class processes : public kernel<process::handle> {
 protected:
  using kernel::kernel;

  /// Runs the process until it first waits.
  void activate(const char* name, process fresh) {
    const process::handle frame = processes_.emplace_back(std::move(fresh)).frame();
    frame.promise().name = name;
    frame.resume();
  }

  struct pause : std::suspend_always {
    processes& world;
    double duration;

    void await_suspend(process::handle sleeper) { world.schedule(duration, sleeper); }
  };

  /// `co_await delay(2.5);`
  pause delay(double duration) { return {{}, *this, duration}; }

  /// A buffer without bound: first come, first served, for items and for waiting processes.
  template <class Item>
  class channel {
   public:
    explicit channel(processes& world) : world_(world) {}

    struct request {
      channel& from;
      Item item = {};
      process::handle taker = {};

      bool await_ready() {
        if (from.items_.empty()) return false;
        item = from.items_.front();
        from.items_.pop_front();
        return true;
      }
      void await_suspend(process::handle waiting) {
        taker = waiting;
        from.requests_.push_back(this);
      }
      Item await_resume() const { return item; }
    };

    /// `Item item = co_await buffer.take();`
    request take() { return {*this}; }

    void put(Item item) {
      if (requests_.empty()) return items_.push_back(item);
      requests_.front()->item = item;
      world_.schedule(0, requests_.front()->taker);
      requests_.pop_front();
    }

   private:
    processes& world_;
    // Lists, because an empty one takes no memory, and there may be a million channels.
    std::list<Item> items_;
    std::list<request*> requests_;
  };

 private:
  void occur(process::handle sleeper) final { sleeper.resume(); }
  std::string label(process::handle sleeper) const final { return sleeper.promise().name; }

  std::vector<process> processes_;
};

}  // namespace felbench::views
