#include "workloads/trace/files/label_table.hpp"

#include <functional>
#include <utility>

namespace felbench {
namespace {

std::size_t label_hash(const label_table::key& label) {
  constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15;
  const auto mix = [](std::uint64_t bits) { return (bits ^ (bits >> 32)) * odd; };
  return mix(mix(std::uint64_t{label.second} << 32 | label.first) + label.third) >> 32;
}

}  // namespace

label_table::key label_table::key_of(std::string_view label) {
  std::uint64_t head = 0;
  std::uint32_t tail = 0;
  if (label.size() <= sizeof(key)) {
    for (const char c : label) {
      tail = tail << 8 | static_cast<std::uint32_t>(head >> 56);
      head = head << 8 | static_cast<unsigned char>(c);
    }
  } else {
    head = std::hash<std::string_view>()(label);
    tail = 0x811C'9DC5;  // FNV-1a
    for (const char c : label) tail = (tail ^ static_cast<unsigned char>(c)) * 0x100'0193;
  }
  return {static_cast<std::uint32_t>(head), static_cast<std::uint32_t>(head >> 32), tail};
}

std::optional<event_id> label_table::find(const key& label) const {
  const event_id id = slots_[place_of(label)].id;
  return id == vacant ? std::nullopt : std::optional(id);
}

void label_table::prefetch(const key& label) const {
  fel::detail::prefetch(&slots_[wrap(label_hash(label))]);
}

void label_table::assign(key label, event_id id) {
  if (id >= keys_.size()) keys_.resize(std::size_t{id} + 1);
  keys_[id] = label;
  if (std::exchange(slots_[place_of(label)], {label, id}).id == vacant) ++size_;
  if (size_ * 8 <= slots_.size() * 5) return;
  for (const slot& entry : std::exchange(slots_, slot_array(slots_.size() * 2))) {
    if (entry.id != vacant) slots_[place_of(entry.label)] = entry;
  }
}

void label_table::remove(const key& label) {
  std::size_t gap = place_of(label);
  // An entry moves back into the gap unless that would put it before its home.
  for (std::size_t n = wrap(gap + 1); slots_[n].id != vacant; n = wrap(n + 1)) {
    if (wrap(n - label_hash(slots_[n].label)) < wrap(n - gap)) continue;
    slots_[gap] = slots_[n];
    gap = n;
  }
  slots_[gap] = {};
  --size_;
}

void label_table::renumber(std::span<const event_id> new_ids) {
  for (slot& entry : slots_) {
    if (entry.id == vacant) continue;
    entry.id = new_ids[entry.id];
    keys_[entry.id] = entry.label;
  }
}

std::size_t label_table::place_of(const key& label) const {
  std::size_t n = wrap(label_hash(label));
  while (slots_[n].id != vacant && slots_[n].label != label) n = wrap(n + 1);
  return n;
}

}  // namespace felbench
