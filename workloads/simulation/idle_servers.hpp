#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "workloads/random/textbook_stream.hpp"

namespace felbench::models {

enum class selection : std::uint8_t {
  equity,   ///< idle longest
  random,   ///< any, with equal chances
  order,    ///< the lowest number
  cyclic,   ///< the next after the one last chosen, going round
  priority  ///< the best, which here is the one that has worked least
};

/// The idle servers, of which any rule picks one in O(log n). Ties go to the lowest number.
class idle_servers {
 public:
  idle_servers(selection rule, const textbook_stream& random) : rule_(rule), random_(random) {}

  bool empty() const { return ranked_.empty() && unranked_.empty(); }

  void add(std::size_t server, double now, double time_worked) {
    if (rule_ == selection::random) return unranked_.push_back(server);
    double rank = 0;
    if (rule_ == selection::equity) rank = now;
    if (rule_ == selection::priority) rank = time_worked;
    ranked_.emplace_hint(ranked_.end(), rank, server);
  }

  std::size_t take() {
    if (rule_ == selection::random) {
      std::swap(unranked_[random_.below(unranked_.size())], unranked_.back());
      const std::size_t server = unranked_.back();
      unranked_.pop_back();
      return server;
    }
    auto chosen = rule_ == selection::cyclic ? ranked_.lower_bound({0, next_}) : ranked_.begin();
    if (chosen == ranked_.end()) chosen = ranked_.begin();
    const std::size_t server = chosen->second;
    ranked_.erase(chosen);
    next_ = server + 1;
    return server;
  }

 private:
  selection rule_;
  textbook_stream random_;
  std::set<std::pair<double, std::size_t>> ranked_;
  std::vector<std::size_t> unranked_;
  std::size_t next_ = 0;
};

}  // namespace felbench::models
