#include "bench/plan/shard.hpp"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"

namespace felbench {

std::set<std::size_t> share_of(const std::vector<trace_request>& all, shard part) {
  std::vector<std::pair<std::uint64_t, std::size_t>> by_work;
  for (std::size_t n = 0; n < all.size(); ++n) {
    by_work.emplace_back(recording_bytes(all[n]), n);
  }
  std::ranges::sort(by_work, std::greater());

  std::vector<double> loads(std::min<std::uint64_t>(part.count, all.size()));
  std::set<std::size_t> ours;
  for (const auto& [work, n] : by_work) {
    const auto least = std::ranges::min_element(loads);
    *least += static_cast<double>(work);
    if (static_cast<std::uint64_t>(least - loads.begin()) + 1 == part.number) ours.insert(n);
  }
  return ours;
}

shard parse_shard(const std::string& text) {
  const std::vector<std::string> numbers = absl::StrSplit(text, '/');
  shard part;
  if (numbers.size() != 2 || !absl::SimpleAtoi(numbers[0], &part.number) ||
      !absl::SimpleAtoi(numbers[1], &part.count) || part.number < 1 || part.number > part.count) {
    throw usage_error("--shard takes I/N with I from 1 to N, not " + in_quotes(text));
  }
  return part;
}

}  // namespace felbench
