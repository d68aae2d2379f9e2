// What lcdsim and lcdsim-avr have in common on the command line.
#pragma once

#include "cli/options.hpp"

#include <CLI/CLI.hpp>

#include <functional>

namespace lcdsim::tb {

void add_run_options(CLI::App& app, RunOptions& options);
/// These include the run options.
void add_ht1621_options(CLI::App& app, Ht1621Options& options);

/// An option whose value `take` parses. An InputError from it is reported under the option's name.
CLI::Option* add_parsed_option(CLI::App& app, const std::string& name, const std::string& value_name,
                               const std::string& help, const std::function<void(const std::string&)>& take);

/// The whole of main(): starts SystemC silently, calls `define`, parses, and calls the function that `define`
/// returned. Every error becomes a line on standard error and exit status 2.
int run_program(int argc, char** argv, const std::string& name, const std::string& description,
                const std::function<std::function<int()>(CLI::App&)>& define);

} // namespace lcdsim::tb
