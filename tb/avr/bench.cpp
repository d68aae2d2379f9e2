// Runs firmware that keeps the bus busy, first through lcdsim-avr and then on simavr alone, and prints the processor
// time of each in seconds.
#include "avr/run_firmware.hpp"
#include "avr/simavr.hpp"
#include "cli/exit_status.hpp"

#include <fmt/core.h>
#include <systemc>

#include <cstdlib>
#include <ctime>
#include <iostream>

namespace lcdsim::tb::avr {
namespace {

constexpr Frequency clock = Frequency::from_hertz(16'000'000);
constexpr Time duration = std::chrono::seconds{5};

double seconds_of(const std::function<void()>& work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void run_with_chip() {
    Ht1621Options options;
    options.run_on = {};
    std::streambuf* const terminal = std::cout.rdbuf(nullptr); // The report is made, and goes nowhere.
    const int status = run_firmware({BUSY_FIRMWARE, {}, clock, "PB2", "PB5", "PB3", {}, {}, duration}, options);
    std::cout.rdbuf(terminal);
    if (status != exit_passed) {
        throw std::runtime_error{"the firmware did not pass"};
    }
}

/// The loop of simavr's own front end, with nothing attached to the pins.
void run_alone() {
    const Simavr core{"atmega328p", clock, read_firmware(BUSY_FIRMWARE)};
    for (const Cycle end = clock.cycles_in(duration); core->cycle < end;) {
        avr_run(core.get());
    }
}

int compare() {
    const double ours = seconds_of(run_with_chip);
    const double alone = seconds_of(run_alone);
    std::cout << fmt::format("{:.3f} {:.3f}\n", ours, alone);
    return exit_passed;
}

} // namespace
} // namespace lcdsim::tb::avr

int sc_main(int /*argc*/, char* /*argv*/[]) {
    return lcdsim::tb::reporting_errors("lcdsim-avr-bench", lcdsim::tb::avr::compare);
}

int main(int argc, char* argv[]) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
