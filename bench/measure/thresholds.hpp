/// The numbers that decide how a cell is measured. docs/method.md states those that a user needs,
/// so change the two together. Times are in seconds of CPU time, and lengths are in operations.
#pragma once

#include <cstddef>
#include <cstdint>

#include "bench/results/build_info.hpp"

namespace felbench::threshold {

// The loop that plays a trace.

/// The loop prefetches the handle that it will need this many operations later...
inline constexpr std::size_t handle_lead = 24;
/// ...once its table holds more handles than this, and so outgrows the first cache.
inline constexpr std::size_t handles_in_cache = 4096;

// How much of a trace is timed.

/// A slow structure's timed part is halved, but never to fewer operations than this.
inline constexpr std::size_t shortest_timed_part = 1024;
/// A round is long enough at this time, or at so much for each pending event if that is more.
inline constexpr double round_seconds = 0.006;
inline constexpr double round_seconds_per_event = 0.3e-6;
/// A structure with a cycle gets this many times as long, so that a round holds a whole cycle.
inline constexpr double rounds_for_turnover = 15;
inline constexpr double rounds_for_generation = 60;
/// A user's trace need not be steady, so it is cut only if it takes longer than this.
inline constexpr double replay_seconds = 0.1;
inline constexpr double replay_seconds_per_operation = 2e-6;
/// From this size a list takes longer to fill than to time, so one list serves for a round and for
/// the latencies.
inline constexpr std::size_t least_events_to_share_a_list = 5000;

// Budgets.

/// What the fill and the warm-up may take before a cell is over budget.
inline constexpr double warm_up_seconds = 2;
inline constexpr double warm_up_seconds_per_operation = 5e-6;
/// The first pass may also take this many times what its timed part is allowed.
inline constexpr double timed_parts_in_first_pass = 2;
/// Under `--budget` each pass has an even share. Its timed part gets one of this many parts of that
/// share, and the first pass may take this many shares.
inline constexpr double timed_parts_in_share = 3;
inline constexpr double shares_in_first_pass = 1.25;
/// A later pass is taken to hang after this many times the first one's allowance. An optional round
/// gets some seconds more, since its failure would cost a finished cell.
inline constexpr double first_passes_in_hang = 4;
inline constexpr double grace_seconds = 1;
/// A further round is played only while the budget would pay for this many.
inline constexpr double rounds_in_reserve = 4;

// Further rounds, which settle close calls.

/// A contest has this much time for them, and so much more for each operation, up to the limit.
inline constexpr double further_seconds = 0.1;
inline constexpr double further_seconds_per_operation = 15e-6;
inline constexpr double most_further_seconds = 30;
/// A ratio that this many rounds have not settled is left as it is.
inline constexpr std::size_t most_rounds = 300;
/// Once the time for waiting is spent, a disturbance ends the contest if it has this many rounds
/// that the probes watched. Disturbed rounds would soon outnumber them.
inline constexpr std::size_t enough_watched_rounds = 5;
/// Waiting for free hardware may take this many times as long as the further rounds.
inline constexpr double waiting_over_further = 4;

// Latencies.

/// The order check reads the clock after each group of this many operations, to find the pauses.
inline constexpr std::size_t operations_per_group = 16;
/// Operations are chosen for timing in stretches of this many.
inline constexpr std::size_t operations_per_stretch = 512;
/// One stretch in so many is timed for holding the longest pauses, and at least this many are.
inline constexpr std::size_t one_in_for_pauses = 32;
inline constexpr std::size_t fewest_for_pauses = 16;
/// Of the others, one in at most so many is timed at random, and at least this many are.
inline constexpr std::size_t sparsest_sample = 8;
inline constexpr std::size_t fewest_in_sample = 64;
/// The clock's cost moves with the processor's speed, so it is read again after so many stretches.
inline constexpr std::size_t stretches_per_clock_cost = 64;
/// A rehearsal takes a new process's page faults. It plays a turnover and this many operations
/// more. A list that needs a longer one than the limit has longer pauses of its own, and gets none.
inline constexpr std::size_t rehearsal_margin = 256;
inline constexpr std::size_t longest_rehearsal = 10'000;
/// The clock's rate and cost are medians of this many rounds, which passes over interruptions. A
/// round for the cost is a mean of many readings, as some counters advance many ticks at a time.
inline constexpr std::size_t calibration_rounds = 9;
inline constexpr std::size_t readings_per_calibration = 256;
static_assert(operations_per_stretch % operations_per_group == 0);

// Exact figures: comparisons, memory and `--counts`. No clock has a say in these.

/// The stretch that is counted is at least this long, unless the timed part is shorter...
inline constexpr std::size_t least_counted = 32'768;
/// ...and has this many operations for each pending event, if the structure has a cycle. A turnover
/// is two, so these are 8 turnovers, and the 40 within which a generation is played whole.
inline constexpr std::size_t counted_for_turnover = 16;
inline constexpr std::size_t counted_for_generation = 80;

/// A structure that counts more than `per_operation` plays only as much as stays within `in_all`.
struct count_limit {
  double per_operation;
  double in_all;

  /// Whether to go on to `next` operations, when `played` of them have counted so much.
  constexpr bool affords(double counted, double played, double next) const {
    return counted <= per_operation * played || counted * next <= in_all * played;
  }
};
/// Both are far above what a heap needs at any size, and are reached by a list that scans.
inline constexpr count_limit comparisons{100, 10e6};
inline constexpr count_limit instructions{1500, 100e6};

/// The simulated caches and predictor see this much of the warm-up, or as much as takes so many
/// instructions. Reading so many operations from the trace is alone enough to fill the last cache.
inline constexpr std::size_t simulated_warm_up = 131'072;
inline constexpr double simulated_warm_up_instructions = 30e6;
/// The list that does nothing costs the same each time, so this many of each operation will do.
inline constexpr std::size_t idle_operations_of_a_kind = 1024;
/// Under Valgrind, a cell is taken to hang after this time and so many times its first pass's.
inline constexpr double simulation_seconds = 300;
inline constexpr double first_passes_in_simulation = 100;

// Memory.

/// The most bytes that an event takes in any large list, with its handle. An array that is doubling
/// has room for three payloads.
inline constexpr double hungriest_list = 176 + 3 * build_info::payload_bytes;
/// Up to this size, two passes may each hold a list at once.
inline constexpr std::uint64_t most_events_side_by_side = 2'000'000;
/// The most that is touched and freed before a pass. A list that needs more takes so long to fill
/// that a virtual machine's host would have taken it back first.
inline constexpr double most_bytes_refreshed = 256 << 20;

// The probes for shared hardware.

struct probe_limits {
  double tolerance;       ///< A reading means shared if it is over this many times a quiet one.
  int readings_of_calm;   ///< Once shared, it must read free this often in a row.
  double doubtful_share;  ///< Shared in more of the passes than this, it brings a doubt.
};
/// A busy sibling thread has idle moments, and then slows some structures by half again.
inline constexpr probe_limits core{1.15, 50, 1.0 / 3};
/// Crowding of the cache comes and goes within a round, and does less harm.
inline constexpr probe_limits cache{1.3, 1, 2.0 / 3};
/// The quiet reading is not the very lowest, or one freak would condemn the rest of a run. It
/// passes over one reading in 20 at first, and later over one and one more in every 100.
inline constexpr std::size_t one_freak_in_few = 20;
inline constexpr std::size_t one_freak_in_many = 100;
/// A reading of the core is the median of this many loops, each of so many steps.
inline constexpr std::size_t core_samples = 63;
inline constexpr int core_steps = 2000;
/// Each step sets 33 additions, the loop's own included, against four multiplications. An x86 core
/// with AVX2 has four adders or more and multiplies in three cycles, so when free it reads about
/// 33 / 4 / 12 = 0.69, or less. The rest is margin.
inline constexpr double worst_quiet_avx2_core = 0.8;
/// The cache is read by laps of a ring of this many lines. At 4 MiB it is too large for a core's
/// own cache, and small for the one that cores share.
inline constexpr std::size_t ring_lines = 1 << 16;
/// Laps go on, up to this many, while each takes at most this share of the time of the last.
inline constexpr int most_laps = 8;
inline constexpr double faster_lap = 0.97;
/// The cache is watched only if the events, at so many bytes each, and their entities outgrow this.
inline constexpr double typical_event_bytes = 64;
inline constexpr double bytes_in_own_cache = 512 * 1024;

// A loaded machine.

/// It is loaded if others use more than so many processors and more than this share of them all...
inline constexpr double others_processors = 0.5;
inline constexpr double others_share = 0.25;
/// ...or keep this program waiting for this share of the time.
inline constexpr double waiting_share = 0.2;
/// The system counts in hundredths of a second, so this much is always let pass.
inline constexpr double load_slack_seconds = 0.03;

}  // namespace felbench::threshold
