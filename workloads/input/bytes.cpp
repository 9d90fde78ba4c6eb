#include "workloads/input/bytes.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>

namespace felbench {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = 65'536;

class descriptor_source final : public byte_source {
 public:
  explicit descriptor_source(const std::string& path)
      : descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY)) {
    if (descriptor_ < 0) throw unreadable_bytes(std::strerror(errno));
  }
  descriptor_source(const descriptor_source&) = delete;
  descriptor_source& operator=(const descriptor_source&) = delete;
  ~descriptor_source() override { ::close(descriptor_); }

  std::size_t read(std::span<char> into) override {
    for (;;) {
      const ssize_t count = ::read(descriptor_, into.data(), into.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) throw unreadable_bytes(std::strerror(errno));
    }
  }

 private:
  int descriptor_;
};

/// Some bytes in memory, and then those of `rest`, if there is one.
class prefixed_source final : public byte_source {
 public:
  prefixed_source(std::string prefix, std::unique_ptr<byte_source> rest)
      : prefix_(std::move(prefix)), rest_(std::move(rest)) {}

  std::size_t read(std::span<char> into) override {
    if (used_ == prefix_.size()) return rest_ ? rest_->read(into) : 0;
    const std::size_t count = prefix_.copy(into.data(), into.size(), used_);
    used_ += count;
    return count;
  }
  bool cut_short() const override { return rest_ && rest_->cut_short(); }

 private:
  std::string prefix_;
  std::size_t used_ = 0;
  std::unique_ptr<byte_source> rest_;
};

class gzip_source final : public byte_source {
 public:
  explicit gzip_source(std::unique_ptr<byte_source> packed) : packed_(std::move(packed)) {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  gzip_source(const gzip_source&) = delete;
  gzip_source& operator=(const gzip_source&) = delete;
  ~gzip_source() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> into) override {
    stream_.next_out = reinterpret_cast<Bytef*>(into.data());
    stream_.avail_out = static_cast<uInt>(into.size());
    while (stream_.avail_out == into.size()) {
      if (stream_.avail_in == 0) {
        stream_.next_in = reinterpret_cast<Bytef*>(block_.data());
        stream_.avail_in = static_cast<uInt>(packed_->read(block_));
      }
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_BUF_ERROR) break;  // There is no more input.
      if (status != Z_OK && status != Z_STREAM_END) {
        throw unreadable_bytes("the gzip data are damaged");
      }
      within_member_ = status == Z_OK;
      if (!within_member_) inflateReset(&stream_);  // Appending to a gzip file adds a member.
    }
    return into.size() - stream_.avail_out;
  }
  bool cut_short() const override { return within_member_; }

 private:
  std::unique_ptr<byte_source> packed_;
  z_stream stream_{};
  std::array<char, block_bytes> block_{};
  bool within_member_ = false;
};

/// Needs room for a whole character in each `read`.
class utf16_source final : public byte_source {
 public:
  utf16_source(std::unique_ptr<byte_source> wide, const char* encoding)
      : wide_(std::move(wide)), converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::ptrdiff_t>(converter_) == -1) {
      throw unreadable_bytes("this system cannot convert UTF-16; save the file as UTF-8");
    }
  }
  utf16_source(const utf16_source&) = delete;
  utf16_source& operator=(const utf16_source&) = delete;
  ~utf16_source() override { iconv_close(converter_); }

  std::size_t read(std::span<char> into) override {
    for (;;) {
      char* out = into.data();
      std::size_t room = into.size();
      const bool stopped = iconv(converter_, &next_, &left_, &out, &room) == ~std::size_t{0};
      if (room < into.size()) return into.size() - room;
      if (stopped && errno == EILSEQ) throw unreadable_bytes("the text is not valid UTF-16");
      std::memmove(block_.data(), next_, left_);
      next_ = block_.data();
      const std::size_t count = wide_->read(std::span(block_).subspan(left_));
      if (count == 0) return 0;
      left_ += count;
    }
  }
  bool cut_short() const override { return left_ != 0 || wide_->cut_short(); }

 private:
  std::unique_ptr<byte_source> wide_;
  iconv_t converter_;
  std::array<char, block_bytes> block_{};
  char* next_ = block_.data();
  std::size_t left_ = 0;
};

/// The first bytes, which `source` will still deliver.
std::string opening_of(std::unique_ptr<byte_source>& source) {
  constexpr std::size_t enough = 64;
  std::string opening;
  std::array<char, enough> block{};
  while (opening.size() < enough) {
    const std::size_t count = source->read(block);
    if (count == 0) break;
    opening.append(block.data(), count);
  }
  source = std::make_unique<prefixed_source>(opening, std::move(source));
  return opening;
}

/// Without a mark, UTF-16 shows by the zero that goes with each ASCII character.
const char* utf16_encoding_of(std::string_view opening) {
  if (opening.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (opening.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (opening.size() < 4) return nullptr;
  const auto zero = [&](std::size_t n) { return opening[n] == '\0'; };
  if (zero(0) != zero(2) || zero(1) != zero(3) || zero(0) == zero(1)) return nullptr;
  return zero(0) ? "UTF-16BE" : "UTF-16LE";
}

void refuse_other_formats(std::string_view opening) {
  using signature = std::pair<std::string_view, const char*>;
  constexpr std::array formats{
      signature{"PK\3\4", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
      signature{"\3757zXZ", "compressed with xz; unpack it, or use gzip"},
      signature{"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
      signature{"BZh91AY", "compressed with bzip2; unpack it, or use gzip"},
      signature{"\xFF\xFE\0\0"sv, "UTF-32; save it as UTF-8"},
      signature{"\0\0\xFE\xFF"sv, "UTF-32; save it as UTF-8"}};
  for (const auto& [magic, what] : formats) {
    if (opening.starts_with(magic)) throw unreadable_bytes(std::string("the file is ") + what);
  }
}

}  // namespace

std::unique_ptr<byte_source> file_bytes(const std::string& path) {
  return std::make_unique<descriptor_source>(path);
}

std::unique_ptr<byte_source> memory_bytes(std::string contents) {
  return std::make_unique<prefixed_source>(std::move(contents), nullptr);
}

std::unique_ptr<byte_source> decoded(std::unique_ptr<byte_source> raw) {
  if (opening_of(raw).starts_with("\x1F\x8B")) raw = std::make_unique<gzip_source>(std::move(raw));
  const std::string opening = opening_of(raw);
  refuse_other_formats(opening);
  if (const char* encoding = utf16_encoding_of(opening)) {
    return std::make_unique<utf16_source>(std::move(raw), encoding);
  }
  if (std::ranges::any_of(opening, [](unsigned char byte) { return byte < '\a'; })) {
    throw unreadable_bytes("this is a binary file, not text");
  }
  return raw;
}

}  // namespace felbench
