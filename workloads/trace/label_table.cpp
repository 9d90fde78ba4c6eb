#include "workloads/trace/label_table.hpp"

#include <cstring>
#include <functional>
#include <utility>

namespace felbench {
namespace {

std::uint32_t label_hash(const label_table::key& label) {
  constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15;
  const auto mix = [](std::uint64_t bits) { return (bits ^ (bits >> 32)) * odd; };
  return static_cast<std::uint32_t>(mix(mix(label[0]) + mix(mix(label[1]))) >> 32);
}

}  // namespace

label_table::key label_table::key_of(std::string_view label) {
  key made{};
  if (label.size() <= sizeof made) {
    label.copy(reinterpret_cast<char*>(made.data()), label.size());
    return made;
  }
  made = {std::hash<std::string_view>()(label), 0xCBF2'9CE4'8422'2325};
  for (const char c : label) {
    made[1] = (made[1] ^ static_cast<unsigned char>(c)) * 0x100'0000'01B3;  // FNV-1a
  }
  return made;
}

std::optional<event_id> label_table::find(const key& label) const {
  const std::uint32_t hash = label_hash(label);
  for (std::size_t n = wrap(hash); slots_[n].id != vacant; n = wrap(n + 1)) {
    if (slots_[n].hash == hash && keys_[slots_[n].id] == label) return slots_[n].id;
  }
  return std::nullopt;
}

void label_table::add(const key& label, event_id id) {
  if (++size_ * 3 > slots_.size() * 2) {
    for (const slot& entry : std::exchange(slots_, std::vector<slot>(slots_.size() * 2))) {
      if (entry.id != vacant) insert(entry);
    }
  }
  if (id >= keys_.size()) keys_.resize(std::size_t{id} + 1);
  keys_[id] = label;
  insert({label_hash(label), id});
}

void label_table::remove(event_id id) {
  std::size_t gap = place_of(id);
  // An entry moves back into the gap unless that would put it before its home.
  for (std::size_t n = wrap(gap + 1); slots_[n].id != vacant; n = wrap(n + 1)) {
    if (wrap(n - slots_[n].hash) >= wrap(n - gap)) slots_[std::exchange(gap, n)] = slots_[n];
  }
  slots_[gap] = {};
  --size_;
}

void label_table::pass_on(event_id from, event_id to) {
  remove(to);
  slots_[place_of(from)].id = to;
  keys_[to] = keys_[from];
}

void label_table::renumber(std::span<const event_id> new_ids) {
  const label_table old = std::exchange(*this, {});
  slots_.resize(old.slots_.size());  // Adding in the order of the hashes would clog a smaller one.
  for (const slot& entry : old.slots_) {
    if (entry.id != vacant) add(old.keys_[entry.id], new_ids[entry.id]);
  }
}

std::size_t label_table::place_of(event_id id) const {
  std::size_t n = wrap(label_hash(keys_[id]));
  while (slots_[n].id != id) n = wrap(n + 1);
  return n;
}

void label_table::insert(slot entry) {
  std::size_t n = wrap(entry.hash);
  while (slots_[n].id != vacant) n = wrap(n + 1);
  slots_[n] = entry;
}

}  // namespace felbench
