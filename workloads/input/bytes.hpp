/// From the bytes of a file to UTF-8 text, in layers.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>

namespace felbench {

/// Holds only the cause. Whoever knows the file and the line adds them.
struct unreadable_bytes : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class byte_source {
 public:
  virtual ~byte_source() = default;

  /// Fills the start of `into`, and returns how much: 0 only at the end.
  virtual std::size_t read(std::span<char> into) = 0;
  /// At the end: whether the encoding shows that more should have come.
  virtual bool cut_short() const { return false; }
};

/// "-" is standard input.
std::unique_ptr<byte_source> file_bytes(const std::string& path);
std::unique_ptr<byte_source> memory_bytes(std::string contents);

/// Undoes gzip and UTF-16, which it knows by the first bytes and never by a name. Throws if those
/// bytes are not text.
std::unique_ptr<byte_source> decoded(std::unique_ptr<byte_source> raw);

}  // namespace felbench
