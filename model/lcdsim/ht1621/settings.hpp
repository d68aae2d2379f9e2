#pragma once

#include <lcdsim/base/lcd_drive.hpp>
#include <lcdsim/ht1621/command.hpp>

#include <cstdint>

namespace lcdsim::ht1621 {

enum class ClockSource : std::uint8_t { rc, crystal, external };
enum class IrqSource : std::uint8_t { none, time_base, watchdog };

/// What the commands have set. The initial values are those of power-on.
struct Settings {
    bool system_enabled = false;
    ClockSource source = ClockSource::rc;
    bool lcd_on = false;
    Bias bias = Bias::half;
    std::uint8_t commons = 2;
    bool tone_on = false;
    bool tone_2k = false;
    bool irq_enabled = false;
    IrqSource irq_source = IrqSource::none;
    bool time_base_counting = false;
    std::uint8_t time_base_n = 0; ///< The time base counts the system clock / 2ⁿ: 0 is F128 and 7 is F1.
    bool test_mode = false;

    /// The clears change no setting, and are ignored here.
    void apply(Command command);
};

} // namespace lcdsim::ht1621
