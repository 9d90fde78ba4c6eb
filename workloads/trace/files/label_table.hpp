#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "fel/detail/memory.hpp"
#include "workloads/core/any_list.hpp"

namespace felbench {

/// What a file calls each pending event, both ways. It is probed for every line and may hold
/// millions, so it keeps no strings, and a probe costs one cache miss.
class label_table {
 public:
  /// A label of up to 12 bytes is its own key. A longer one is known by two unrelated hashes.
  struct key {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    std::uint32_t third = 0;

    bool operator==(const key&) const = default;
  };
  static key key_of(std::string_view label);

  std::optional<event_id> find(const key& label) const;
  void prefetch(const key& label) const;
  const key& label_of(event_id id) const { return keys_[id]; }

  /// Adds the label, or gives it to another event.
  void assign(key label, event_id id);
  /// The label must be in use.
  void remove(const key& label);
  /// Each event is from now on `new_ids[id]`.
  void renumber(std::span<const event_id> new_ids);

 private:
  static constexpr event_id vacant = ~event_id{0};

  struct slot {
    key label;
    event_id id = vacant;
  };
  using slot_array = fel::detail::vector<slot>;

  std::size_t wrap(std::size_t place) const { return place & (slots_.size() - 1); }
  /// Where the label is, or else where it would go.
  std::size_t place_of(const key& label) const;

  slot_array slots_ = slot_array(64);  ///< linear probing; a power of two
  fel::detail::vector<key> keys_;      ///< by id
  std::size_t size_ = 0;
};

}  // namespace felbench
