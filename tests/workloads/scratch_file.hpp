#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <string>

namespace felbench {

/// A file with these contents, for as long as the object lives. One at a time.
class scratch_file {
 public:
  explicit scratch_file(const std::string& contents)
      : path_(testing::TempDir() + "felbench_delays_" + std::to_string(getpid())) {
    std::ofstream(path_) << contents;
  }
  scratch_file(const scratch_file&) = delete;
  scratch_file& operator=(const scratch_file&) = delete;
  ~scratch_file() { std::remove(path_.c_str()); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace felbench
