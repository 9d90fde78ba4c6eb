/// From a contest's rounds to the rows of the results file.
#pragma once

#include <vector>

#include "bench/results/results.hpp"

namespace felbench {

/// A structure's times for one operation, from the contest's first round to the last that it
/// played.
struct round_times {
  std::vector<double> cpu_ns;
  std::vector<double> real_ns;

  void keep_first(std::size_t rounds) {
    cpu_ns.resize(rounds);
    real_ns.resize(rounds);
  }
};

/// How slow the machine was in each round, judged by all who played it; 1 is a usual round.
/// Structures stop after different numbers of rounds, and without this their times would be from
/// different spells of the machine.
std::vector<double> machine_pace(const std::vector<round_times>& field);

/// Divides the rounds, of which there must be enough, into `count` runs of about equal length.
/// Each gives the mean of the middle half of its times, each time divided by its round's pace.
std::vector<repetition> as_repetitions(const round_times& played, const std::vector<double>& pace,
                                       std::size_t count);

}  // namespace felbench
