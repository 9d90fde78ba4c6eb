#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>

#include "workloads/random/textbook_stream.hpp"

namespace felbench::models {

enum class discipline : std::uint8_t { fifo, lifo, random, shortest };

struct waiting_job {
  double joined;
  double service;
};

/// A queue of jobs under any discipline, none of which searches it.
class waiting_line {
 public:
  waiting_line(discipline rule, const lehmer& random) : rule_(rule), random_(random) {}

  bool needs_service_times() const { return rule_ == discipline::shortest; }

  void join(const waiting_job& job) {
    jobs_.push_back(job);
    if (rule_ == discipline::shortest) std::push_heap(jobs_.begin(), jobs_.end(), yields);
  }

  waiting_job take() {
    if (rule_ == discipline::fifo) {
      const waiting_job first = jobs_.front();
      jobs_.pop_front();
      return first;
    }
    if (rule_ == discipline::random) std::swap(jobs_[random_.below(jobs_.size())], jobs_.back());
    if (rule_ == discipline::shortest) std::pop_heap(jobs_.begin(), jobs_.end(), yields);
    const waiting_job last = jobs_.back();
    jobs_.pop_back();
    return last;
  }

 private:
  static bool yields(const waiting_job& a, const waiting_job& b) {
    return std::pair(a.service, a.joined) > std::pair(b.service, b.joined);
  }

  discipline rule_;
  textbook_stream random_;
  std::deque<waiting_job> jobs_;
};

}  // namespace felbench::models
