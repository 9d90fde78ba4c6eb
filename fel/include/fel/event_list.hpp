/// The concept `fel::event_list`, for C++20 and later.
#ifndef FEL_EVENT_LIST_HPP
#define FEL_EVENT_LIST_HPP

#include "event.hpp"

#if defined(__cpp_concepts) && __cpp_concepts >= 201907L

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

namespace fel {

/// The interface that every structure has.
template <class List>
concept event_list =
    std::default_initializable<List> && std::movable<List> &&
    requires(List list, const List& view, handle h, typename List::time_type time,
             typename List::payload_type payload, std::size_t count,
             void (*visit)(const decltype(time)&, const decltype(payload)&)) {
      { list.schedule(time, std::move(payload)) } -> std::same_as<handle>;
      { list.pop() } -> std::same_as<event<decltype(payload), decltype(time)>>;
      { list.peek() } -> std::same_as<event<const decltype(payload)&, decltype(time)>>;
      { list.cancel(h) } -> std::same_as<bool>;
      { list.reschedule(h, time) } -> std::same_as<bool>;
      {
        view.find(h)
      } -> std::same_as<std::optional<event<const decltype(payload)&, decltype(time)>>>;
      { view.contains(h) } -> std::same_as<bool>;
      { view.size() } -> std::same_as<std::size_t>;
      { view.empty() } -> std::same_as<bool>;
      view.for_each(visit);
      list.clear();
      list.reserve(count);
    };

}  // namespace fel

#endif

#endif  // FEL_EVENT_LIST_HPP
