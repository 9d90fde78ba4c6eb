/// Lists that are broken on purpose, to show that the program notices.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <map>
#include <thread>
#include <utility>

#include "fel/event.hpp"

namespace felbench::faulty {

enum class fault { unfair, crashing, hanging };

/// Right in all but its one fault, which shows at the hundredth pop or when two times are tied.
template <class Payload, class Time, fault Fault>
class list {
 public:
  using handle = typename std::multimap<Time, Payload>::iterator;

  handle schedule(Time time, Payload payload) {
    const auto place =
        Fault == fault::unfair ? events_.lower_bound(time) : events_.upper_bound(time);
    return events_.emplace_hint(place, time, payload);
  }

  fel::event<Payload, Time> pop() {
    if (++pops_ == 100 && Fault == fault::crashing) std::abort();
    while (pops_ == 100 && Fault == fault::hanging) std::this_thread::yield();
    const auto first = events_.extract(events_.begin());
    return {first.key(), first.mapped()};
  }

  void cancel(handle h) { events_.erase(h); }
  void reschedule(handle& h, Time time) { h = schedule(time, events_.extract(h).mapped()); }

 private:
  std::multimap<Time, Payload> events_;
  std::uint64_t pops_ = 0;
};

template <class Payload, class Time>
using unfair = list<Payload, Time, fault::unfair>;
template <class Payload, class Time>
using crashing = list<Payload, Time, fault::crashing>;
template <class Payload, class Time>
using hanging = list<Payload, Time, fault::hanging>;

}  // namespace felbench::faulty
