// Two requests, each guarded by a timeout. The reply to the first comes in time and cancels its
// timeout; the reply to the second is late.

#include <fel/adaptive_queue.hpp>

#include <array>
#include <cstddef>
#include <iostream>

struct happening {
  enum { reply, timeout } kind;
  std::size_t request;
};

int main() {
  fel::adaptive_queue<happening> events;
  const std::array timeouts{events.schedule(3.0, {happening::timeout, 0}),
                            events.schedule(3.0, {happening::timeout, 1})};
  events.schedule(1.5, {happening::reply, 0});
  events.schedule(4.5, {happening::reply, 1});

  while (!events.empty()) {
    const auto [time, what] = events.pop();
    std::cout << time << ": request " << what.request;
    if (what.kind == happening::timeout) {
      std::cout << " timed out\n";
    } else if (events.cancel(timeouts[what.request])) {
      std::cout << " answered\n";
    } else {
      std::cout << " answered too late\n";  // Its timeout has fired, so cancel returned false.
    }
  }
}
