/// 802.11a stations on a square grid, which route UDP streams for one another by AODV.
///
/// It knows nothing of fel. Each frame starts a burst of events nanoseconds apart, one for each
/// station, among routing timers that are seconds away.

#include <ns3/aodv-helper.h>
#include <ns3/command-line.h>
#include <ns3/constant-position-mobility-model.h>
#include <ns3/inet-socket-address.h>
#include <ns3/internet-stack-helper.h>
#include <ns3/ipv4-address-helper.h>
#include <ns3/on-off-helper.h>
#include <ns3/packet-sink-helper.h>
#include <ns3/string.h>
#include <ns3/yans-wifi-helper.h>

#include "deliveries.hpp"

namespace {

constexpr std::uint16_t port = 5000;
constexpr double metres_apart = 30;

void place_on_grid(const ns3::NodeContainer& stations, std::uint32_t side) {
  for (std::uint32_t row = 0; row < side; ++row) {
    for (std::uint32_t column = 0; column < side; ++column) {
      const auto place = ns3::CreateObject<ns3::ConstantPositionMobilityModel>();
      place->SetPosition({metres_apart * column, metres_apart * row, 0});
      stations.Get(row * side + column)->AggregateObject(place);
    }
  }
}

ns3::Ipv4InterfaceContainer connect(const ns3::NodeContainer& stations) {
  ns3::YansWifiPhyHelper radio;
  radio.SetChannel(ns3::YansWifiChannelHelper::Default().Create());
  ns3::WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  ns3::WifiHelper wifi;
  wifi.SetStandard(ns3::WIFI_STANDARD_80211a);
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode",
                               ns3::StringValue("OfdmRate12Mbps"));
  const ns3::NetDeviceContainer devices = wifi.Install(radio, mac, stations);

  ns3::InternetStackHelper stack;
  stack.SetRoutingHelper(ns3::AodvHelper());
  stack.Install(stations);
  return ns3::Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);
}

}  // namespace

int main(int argc, char** argv) {
  std::uint32_t side = 7;
  double seconds = 5;
  ns3::CommandLine options;
  options.AddValue("side", "stations along each edge of the grid", side);
  options.AddValue("seconds", "simulated time", seconds);
  options.Parse(argc, argv);

  const ns3::NodeContainer stations(side * side);
  place_on_grid(stations, side);
  const ns3::Ipv4InterfaceContainer addresses = connect(stations);

  // Each row's first station streams to the far corner of the mirrored row, so that paths cross.
  deliveries delivered;
  for (std::uint32_t row = 0; row < side; ++row) {
    const std::uint32_t sender = row * side;
    const std::uint32_t receiver = stations.GetN() - 1 - sender;
    const ns3::InetSocketAddress target(addresses.GetAddress(receiver), port);

    ns3::OnOffHelper source("ns3::UdpSocketFactory", target);
    source.SetConstantRate(ns3::DataRate("100kbps"), 512);
    source.Install(stations.Get(sender)).Start(ns3::MilliSeconds(20 + 17 * std::uint64_t{row}));
    delivered.watch(
        ns3::PacketSinkHelper("ns3::UdpSocketFactory", target).Install(stations.Get(receiver)));
  }

  ns3::Simulator::Stop(ns3::Seconds(seconds));
  ns3::Simulator::Run();
  delivered.print();
  ns3::Simulator::Destroy();
}
