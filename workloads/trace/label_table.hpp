#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "workloads/any_list.hpp"

namespace felbench {

/// What a file calls each pending event, both ways. It is probed for every line and may hold
/// millions, so it keeps no strings: about 30 bytes an event.
class label_table {
 public:
  /// A label of up to 16 bytes is its own key. A longer one is known by two unrelated hashes.
  using key = std::array<std::uint64_t, 2>;
  static key key_of(std::string_view label);

  std::optional<event_id> find(const key& label) const;
  /// The label must not be in use.
  void add(const key& label, event_id id);
  void remove(event_id id);
  /// Removes the label of `to`, which takes that of `from` instead.
  void pass_on(event_id from, event_id to);
  /// Each event is from now on `new_ids[id]`.
  void renumber(std::span<const event_id> new_ids);

 private:
  static constexpr event_id vacant = ~event_id{0};

  struct slot {
    std::uint32_t hash = 0;
    event_id id = vacant;
  };

  std::size_t wrap(std::size_t place) const { return place & (slots_.size() - 1); }
  std::size_t place_of(event_id id) const;
  void insert(slot entry);

  std::vector<slot> slots_ = std::vector<slot>(64);  ///< linear probing; a power of two
  std::deque<key> keys_;                             ///< by id
  std::size_t size_ = 0;
};

}  // namespace felbench
