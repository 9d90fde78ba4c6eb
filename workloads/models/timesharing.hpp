/// Think, type, receive: Henriksen's time-sharing system, as Leemis and Park's program ttr has it.
///
/// Each user thinks, types some keys, receives some characters, and thinks again. The end of each
/// thought, key and character is an event, and each user always has one pending.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>

#include "workloads/random/generator.hpp"
#include "workloads/random/lehmer.hpp"
#include "workloads/simulation/kernel.hpp"
#include "workloads/simulation/model.hpp"
#include "workloads/statistics/time_average.hpp"

namespace felbench::models::timesharing {

enum phase : std::uint8_t { thinking, typing, receiving, phase_count };

/// A phase is a number of steps, each of which takes a while. Both are uniform.
struct phase_law {
  int fewest_steps;
  int most_steps;
  double shortest_step;
  double longest_step;

  constexpr double mean_steps() const { return (fewest_steps + most_steps) / 2.0; }
  constexpr double mean_length() const { return mean_steps() * (shortest_step + longest_step) / 2; }

  int steps(double u) const {
    return fewest_steps + static_cast<int>((most_steps - fewest_steps + 1) * u);
  }
  double step_time(double u) const { return shortest_step + (longest_step - shortest_step) * u; }
};

inline constexpr std::array<phase_law, phase_count> laws = {{
    {1, 1, 0, 10},                    // One thought.
    {5, 15, 0.15, 0.35},              // Keys.
    {50, 300, 1.0 / 120, 1.0 / 120},  // Characters.
}};

inline constexpr double cycle_length =
    laws[thinking].mean_length() + laws[typing].mean_length() + laws[receiving].mean_length();
inline constexpr double events_per_user_second =
    (laws[thinking].mean_steps() + laws[typing].mean_steps() + laws[receiving].mean_steps()) /
    cycle_length;

constexpr double long_run_share(phase doing) { return laws[doing].mean_length() / cycle_length; }

/// A user's pending event, which is all the state that the user has.
struct user {
  phase doing;
  int steps_left;  ///< Counting the one under way.
};

template <class Generator>
struct streams {
  Generator thought_times;
  Generator key_times;
  Generator key_counts;
  Generator character_counts;
};

template <class Generator>
class model final : public kernel<user> {
 public:
  model(any_list<double>& list, double stop, const streams<Generator>& random)
      : kernel(list, {.time = stop}), random_(random) {}

  void add_thinking_user() { add_user({thinking, 1}, step_time(thinking)); }

  void add_user(user state, double time_left) {
    users_[state.doing].increment(now());
    schedule(time_left, state);
  }

  readings read() const override {
    const auto events = static_cast<double>(occurred());
    const double user_time = static_cast<double>(pending()) * now();
    return {{"events", events},
            {"end_time", now()},
            {"event_rate", events, user_time},
            {"thinking", users_[thinking].area(now()), user_time},
            {"typing", users_[typing].area(now()), user_time},
            {"receiving", users_[receiving].area(now()), user_time}};
  }

  named_values state() const override {
    return {{"thinking", users_[thinking].level()},
            {"typing", users_[typing].level()},
            {"receiving", users_[receiving].level()}};
  }

 private:
  void occur(user next) override {
    observe();
    if (--next.steps_left == 0) next = next_phase(next.doing);
    schedule(step_time(next.doing), next);
    if (now() >= length().time) stop();
  }

  std::string label(user next) const override {
    return std::array{"thought", "key", "character"}[next.doing];
  }

  user next_phase(phase finished) {
    const auto next = static_cast<phase>((finished + 1) % phase_count);
    users_[finished].decrement(now());
    users_[next].increment(now());
    return {next, steps(next)};
  }

  int steps(phase doing) {
    if (doing == thinking) return 1;
    Generator& counts = doing == typing ? random_.key_counts : random_.character_counts;
    return laws[doing].steps(counts.uniform());
  }

  double step_time(phase doing) {
    if (doing == receiving) return laws[receiving].shortest_step;
    Generator& times = doing == thinking ? random_.thought_times : random_.key_times;
    return laws[doing].step_time(times.uniform());
  }

  streams<Generator> random_;
  std::array<time_average, phase_count> users_;
};

inline phase stationary_phase(generator& random) {
  const double u = random.uniform();
  if (u < long_run_share(thinking)) return thinking;
  return u < long_run_share(thinking) + long_run_share(typing) ? typing : receiving;
}

// In steady state a remainder r, of steps or of time, is as likely as a fresh draw is to reach r.

inline int stationary_steps_left(const phase_law& law, generator& random) {
  while (true) {
    const int left = 1 + static_cast<int>(law.most_steps * random.uniform());
    if (left <= law.steps(random.uniform())) return left;
  }
}

inline double stationary_time_left(const phase_law& law, generator& random) {
  while (true) {
    const double left = law.longest_step * random.uniform();
    if (left <= law.step_time(random.uniform())) return left;
  }
}

inline std::unique_ptr<simulation> start(const arguments& values, std::uint64_t seed,
                                         any_list<double>& list) {
  const double stop = values.number("stop");
  limit_events("timesharing", values.number("users") * stop * events_per_user_second,
               "lower users or stop");
  auto running = std::make_unique<model<lehmer>>(
      list, stop, streams<lehmer>{{seed, 0}, {seed, 1}, {seed, 2}, {seed, 3}});
  for (std::uint64_t left = values.count("users"); left > 0; --left) running->add_thinking_user();
  return running;
}

inline named_values exact(const arguments& /*values*/) {
  return {{"event_rate", events_per_user_second},
          {"thinking", long_run_share(thinking)},
          {"typing", long_run_share(typing)},
          {"receiving", long_run_share(receiving)}};
}

inline std::unique_ptr<workload> start_benchmark(const arguments& /*values*/, std::uint64_t size,
                                                 std::uint64_t seed, any_list<double>& list) {
  auto running = std::make_unique<model<generator>>(list, endless_time,
                                                    streams<generator>{{seed, stream::arrivals},
                                                                       {seed, stream::delays},
                                                                       {seed, stream::choices},
                                                                       {seed, stream::service}});
  generator random(seed, stream::fill);
  for (std::uint64_t added = 0; added < size; ++added) {
    const phase doing = stationary_phase(random);
    const user state{doing, stationary_steps_left(laws[doing], random)};
    running->add_user(state, stationary_time_left(laws[doing], random));
  }
  return running;
}

inline model_entry entry() {
  return {.about = {"timesharing",
                    "users who think, type and receive, on three time scales",
                    {{"users", "5", "the number of users", parameter_kind::count, 1,
                      most_live_pending, "the size sets the number of users"},
                     stop_parameter("100", "end after the first event at or past this time")}},
          .views = {{"events", start}},
          .exact = exact,
          .start_benchmark = start_benchmark};
}

}  // namespace felbench::models::timesharing
