#include "fel/ns3/preload/trace_file.hpp"

#include <cerrno>
#include <cinttypes>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace fel::preload {

trace_file::trace_file(std::string path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "w")) {
  if (file_ == nullptr) throw std::runtime_error(complaint());
  if (std::fputs("op,id,time\n", file_) < 0 || std::fflush(file_) != 0) {
    const std::string why = complaint();
    std::fclose(file_);
    throw std::runtime_error(why);
  }
}

trace_file::~trace_file() {
  if (std::fclose(file_) != 0) warn_once();
}

void trace_file::write(const char* operation, const ns3::Scheduler::EventKey& key) {
  if (failed_) return;
  if (std::fprintf(file_, "%s,%" PRIu32 ",%" PRIu64 "\n", operation, key.m_uid, key.m_ts) < 0) {
    warn_once();
  }
}

std::string trace_file::complaint() const {
  const char* cause = std::strerror(errno);
  return "cannot write FEL_TRACE '" + path_ + "': " + cause;
}

void trace_file::warn_once() {
  if (std::exchange(failed_, true)) return;
  std::fprintf(stderr, "libfel_ns3: %s; the trace is cut short\n", complaint().c_str());
}

}  // namespace fel::preload
