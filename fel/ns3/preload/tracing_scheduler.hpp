#pragma once

#include <ns3/object-factory.h>
#include <ns3/scheduler.h>
#include <ns3/simulator.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "fel/ns3/preload/trace_file.hpp"

namespace fel::preload {

/// Writes down what the simulator asks of another scheduler.
///
/// At shutdown, and when the scheduler is replaced, ns-3 pops every event and runs none. That is no
/// part of the simulation. So a pop is written only once the simulator has counted its event, which
/// it does before its next call here, and the first pop that goes uncounted ends the trace.
class tracing_scheduler : public ns3::Scheduler {
 public:
  /// Without a file, it only passes calls on.
  tracing_scheduler(const ns3::ObjectFactory& inner, std::unique_ptr<trace_file> file)
      : inner_(inner.Create<ns3::Scheduler>()), file_(std::move(file)) {}

  void Insert(const Event& event) override {
    settle();
    if (file_) file_->write("schedule", event.key);
    inner_->Insert(event);
  }

  bool IsEmpty() const override {
    settle();
    return inner_->IsEmpty();
  }

  Event PeekNext() const override { return inner_->PeekNext(); }

  Event RemoveNext() override {
    settle();
    const Event next = inner_->RemoveNext();
    if (file_) unsettled_ = pop{next.key, ns3::Simulator::GetEventCount()};
    return next;
  }

  void Remove(const Event& event) override {
    settle();
    if (file_) file_->write("cancel", event.key);
    inner_->Remove(event);
  }

 private:
  struct pop {
    EventKey key;
    std::uint64_t events_before;
  };

  void settle() const {
    if (!unsettled_) return;
    if (ns3::Simulator::GetEventCount() == unsettled_->events_before) {
      file_.reset();
    } else {
      file_->write("pop", unsettled_->key);
    }
    unsettled_.reset();
  }

  ns3::Ptr<ns3::Scheduler> inner_;
  mutable std::unique_ptr<trace_file> file_;
  mutable std::optional<pop> unsettled_;
};

}  // namespace fel::preload
