/// The result of a network program: what arrived, and when.
#pragma once

#include <ns3/address.h>
#include <ns3/application-container.h>
#include <ns3/packet.h>
#include <ns3/simulator.h>

#include <cstdint>
#include <iostream>

class deliveries {
 public:
  void watch(const ns3::ApplicationContainer& sinks) {
    for (auto sink = sinks.Begin(); sink != sinks.End(); ++sink) {
      (*sink)->TraceConnectWithoutContext("Rx", ns3::MakeCallback(&deliveries::note, this));
    }
  }

  void print() const {
    std::cout << "events " << ns3::Simulator::GetEventCount() << "\npackets " << packets_
              << "\nbytes " << bytes_ << "\ndigest " << digest_ << '\n';
  }

 private:
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the trace source fixes the signature
  void note(ns3::Ptr<const ns3::Packet> packet, const ns3::Address& /*sender*/) {
    ++packets_;
    bytes_ += packet->GetSize();
    mix(static_cast<std::uint64_t>(ns3::Simulator::Now().GetTimeStep()));
    mix(ns3::Simulator::GetContext());
    mix(packet->GetUid());
    mix(ns3::Simulator::GetEventCount());
  }

  void mix(std::uint64_t value) { digest_ = (digest_ ^ value) * 0x100'0000'01b3; }

  std::uint64_t packets_ = 0;
  std::uint64_t bytes_ = 0;
  std::uint64_t digest_ = 0;  ///< Changes if any packet comes at another time or in another turn.
};
