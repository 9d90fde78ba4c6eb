#include "bench/cli/command_line.hpp"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <csignal>
#include <functional>
#include <iostream>
#include <new>

#include "bench/cli/commands.hpp"
#include "bench/results/build_info.hpp"
#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

using strings = std::vector<std::string>;

/// An option whose value we read ourselves, so that every message has one form.
CLI::Option* add_value(CLI::App& app, const std::string& flag, const std::string& type,
                       const std::string& help,
                       const std::function<void(const std::string&)>& take) {
  return app.add_option_function<std::string>(flag, take, help)->type_name(type);
}

/// An option that may be repeated, with one value each time.
void add_repeated(CLI::App& app, const std::string& flag, const std::string& type,
                  const std::string& help, const std::function<void(const std::string&)>& take) {
  const auto take_all = [take](const strings& values) { std::ranges::for_each(values, take); };
  app.add_option_function<strings>(flag, take_all, help)->type_name(type)->allow_extra_args(false);
}

strings split_commas(const std::string& text) { return absl::StrSplit(text, ','); }

void add_names(CLI::App& app, const std::string& flag, const std::string& help, strings& names) {
  add_repeated(app, flag, "A,B", help + "; globs work", [&names](const std::string& text) {
    std::ranges::copy(split_commas(text), std::back_inserter(names));
  });
}

void add_settings(CLI::App& app, settings& values) {
  add_repeated(app, "--set", "KEY=VALUE", "a parameter; `felbench list` shows them",
               [&values](const std::string& text) {
                 const std::size_t equals = text.find('=');
                 if (equals == std::string::npos) {
                   throw usage_error("--set takes KEY=VALUE, not " + in_quotes(text));
                 }
                 values[text.substr(0, equals)] = text.substr(equals + 1);
               });
}

void add_seed(CLI::App& app, std::uint64_t& seed) {
  add_value(app, "--seed", "N", "the random seed (" + std::to_string(default_seed) + ")",
            [&seed](const std::string& text) {
              const char* end = text.data() + text.size();
              const auto read = std::from_chars(text.data(), end, seed);
              if (read.ec != std::errc() || read.ptr != end) {
                throw usage_error("--seed must be a whole number from 0 to 2^64 - 1, not " +
                                  in_quotes(text));
              }
            });
}

void add_measuring(CLI::App& app, measuring_options& options) {
  add_names(app, "--structures", "the structures to measure (all)", options.structures);
  add_value(app, "--repetitions", "N", "timed repetitions of each cell (5)",
            [&](const std::string& text) {
              const std::uint64_t count = parse_count("--repetitions", text);
              if (count > 10'000)
                throw usage_error("--repetitions must be at most 10000, not " + in_quotes(text));
              options.rules.repetitions = static_cast<unsigned>(count);
            });
  add_value(app, "--budget", "SECONDS",
            "the time allowed for a cell, fill and all (2 us an operation)",
            [&](const std::string& text) {
              options.rules.budget = parse_number(text);
              if (!(options.rules.budget > 0.0) || std::isinf(*options.rules.budget)) {
                throw usage_error("--budget must be a positive number of seconds, not " +
                                  in_quotes(text));
              }
            });
  add_value(app, "-o,--output", "FILE", "write the results to FILE.json or FILE.csv",
            [&](const std::string& text) {
              if (text.empty()) throw usage_error("-o needs a file name");
              options.output = text;
            });
}

/// Holds each command's options while the line is parsed.
class program {
 public:
  program(const structure_table& table, const std::string& command) : table_(table) {
    app_.set_version_flag("--version", std::string("felbench ") + build_info::version + " (" +
                                           build_info::commit + ")");
    app_.require_subcommand(1);
    app_.get_formatter()->column_width(28);
    run_.command = command;
    add("list", "Show the structures, the workloads and their parameters",
        [this] { return list_command(table_); });
    add_run();
    add_simulate();
    add_verify();
  }

  int run(int argc, char** argv) {
    if (argc < 2) {
      std::cerr << app_.help();
      return 2;
    }
    if (argv[1][0] != '-' && !actions_.contains(argv[1])) {
      strings names;
      for (const auto& action : actions_) names.push_back(action.first);
      throw usage_error(unknown_name("command", argv[1], names));
    }
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ExtrasError&) {
      throw usage_error(describe_extra());
    } catch (const CLI::ParseError& error) {
      throw usage_error(error.what());
    }
    return actions_.at(app_.get_subcommands().front()->get_name())();
  }

 private:
  CLI::App& add(const std::string& name, const std::string& help, std::function<int()> action) {
    actions_[name] = std::move(action);
    return *app_.add_subcommand(name, help);
  }

  void add_run() {
    CLI::App& app =
        add("run", "Measure structures on workloads", [this] { return run_command(table_, run_); });
    app.add_option("--preset", run_.preset, "what to measure where the flags are silent (quick)")
        ->type_name("quick|full");
    add_names(app, "--workloads", "PATTERN:DISTRIBUTION or MODEL", run_.workloads);
    add_repeated(app, "--sizes", "10,1k,1M", "typical numbers of pending events",
                 [this](const std::string& text) {
                   for (const std::string& size : split_commas(text))
                     run_.sizes.push_back(parse_count("a size", size));
                 });
    add_settings(app, run_.values);
    add_seed(app, run_.seed);
    add_measuring(app, run_);
  }

  void add_simulate() {
    CLI::App& app = add("simulate", "Run a model live, and print its statistics",
                        [this] { return simulate_command(table_, simulate_); });
    app.add_option("MODEL", simulate_.model, "`felbench list` shows them")
        ->required()
        ->type_name("");
    simulate_.structure = table_.front().name;
    app.add_option("--structure", simulate_.structure,
                   "the event list (" + simulate_.structure + ")")
        ->type_name("NAME");
    add_settings(app, simulate_.values);
    add_seed(app, simulate_.seed);
    app.add_flag("--json", simulate_.json, "print JSON, at full precision");
  }

  void add_verify() {
    CLI::App& app = add("verify", "Check structures against a reference list on random operations",
                        [this] { return verify_command(table_, verify_); });
    add_names(app, "--structures", "the structures to check (all)", verify_.structures);
    add_seed(app, verify_.seed);
  }

  std::string describe_extra() {
    const std::string extra = app_.remaining(true).front();
    if (!extra.starts_with('-')) return "unexpected argument " + in_quotes(extra);
    const auto commands = app_.get_subcommands();
    strings flags;
    for (const CLI::Option* option : (commands.empty() ? &app_ : commands.front())->get_options()) {
      if (option->nonpositional()) flags.push_back(option->get_name());
    }
    return unknown_name("option", extra.substr(0, extra.find('=')), flags);
  }

  const structure_table& table_;
  CLI::App app_{"felbench: what insertion, deletion and cancel cost in future event lists",
                "felbench"};
  std::map<std::string, std::function<int()>> actions_;
  run_options run_;
  simulate_options simulate_;
  verify_options verify_;
};

/// Every file is whole at every moment, so there is nothing to finish.
void stop_at_once(int /*signal*/) {
  constexpr std::string_view message = "\nfelbench: interrupted\n";
  [[maybe_unused]] const auto written = ::write(STDERR_FILENO, message.data(), message.size());
  ::_exit(130);
}

int complain(const char* cause, int status) {
  std::cerr << "felbench: " << cause << '\n';
  return status;
}

}  // namespace

int run_command_line(int argc, char** argv, const structure_table& table) {
  std::signal(SIGINT, stop_at_once);
  std::signal(SIGXFSZ, SIG_IGN);  // A write past a file size limit then fails like any other.
  std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, no child's ending can be learned.
  int only_the_name = 1;
  benchmark::Initialize(&only_the_name, argv);
  try {
    const strings arguments(argv + 1, argv + argc);
    const int status = program(table, "felbench " + absl::StrJoin(arguments, " ")).run(argc, argv);
    return std::cout.flush() ? status : complain("cannot write to standard output", 1);
  } catch (const usage_error& error) {
    return complain(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", 1);
  } catch (const std::exception& error) {
    return complain(error.what(), 1);
  }
}

}  // namespace felbench
