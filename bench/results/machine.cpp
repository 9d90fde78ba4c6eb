#include "bench/results/machine.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string_view>

#include "bench/results/build_info.hpp"

namespace felbench {

std::uint64_t usable_memory() {
  auto bytes = static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (std::uint64_t limit = 0; std::ifstream(path) >> limit) bytes = std::min(bytes, limit);
  }
  if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0) {
    bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
  }
  return bytes;
}

std::string cpu_model() {
  static const std::string model = []() -> std::string {
    std::ifstream file("/proc/cpuinfo");
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with("model name")) {
        return std::string(absl::StripAsciiWhitespace(line.substr(line.find(':') + 1)));
      }
    }
    return "unknown";
  }();
  return model;
}

std::string executable_digest() {
  static const std::string digest = []() -> std::string {
    std::ostringstream bytes;
    if (!(bytes << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf())) return "unknown";
    return absl::StrFormat("%016x", std::hash<std::string_view>()(bytes.view()));
  }();
  return digest;
}

std::string huge_page_mode() {
  std::ifstream file("/sys/kernel/mm/transparent_hugepage/enabled");
  for (std::string word; file >> word;) {
    if (word.starts_with('[')) return word.substr(1, word.size() - 2);
  }
  return "unknown";
}

std::set<std::string> standing_doubts() {
  std::set<std::string> doubts;
  if (!build_info::optimised) {
    doubts.insert("this is a debug or sanitizer build, whose timings mean little");
  }
  if (benchmark::CPUInfo::Get().scaling == benchmark::CPUInfo::ENABLED) {
    doubts.insert("CPU frequency scaling is on, and the 'performance' governor is steadier");
  }
  return doubts;
}

}  // namespace felbench
