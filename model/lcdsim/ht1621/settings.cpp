#include <lcdsim/ht1621/settings.hpp>

namespace lcdsim::ht1621 {

void Settings::apply(Command command) {
    const unsigned bits = code(command);
    if (is_bias(command)) { // 0010-abXc
        commons = static_cast<std::uint8_t>(2 + (bits >> 2U & 0b11U));
        bias = (bits & 1U) != 0 ? Bias::third : Bias::half;
        return;
    }
    if (command >= Command::f1 && command <= Command::f128) {
        time_base_n = static_cast<std::uint8_t>(code(Command::f128) - bits);
        return;
    }
    switch (command) {
    case Command::sys_dis: // "Turn off both system oscillator and LCD bias generator"
        system_enabled = false;
        lcd_on = false;
        break;
    case Command::sys_en: system_enabled = true; break;
    case Command::lcd_off: lcd_on = false; break;
    case Command::lcd_on: lcd_on = true; break;
    case Command::timer_dis:
        if (irq_source == IrqSource::time_base) {
            irq_source = IrqSource::none;
        }
        break;
    case Command::wdt_dis: // The two share their 8-stage counter, so this stops the time base too.
        irq_source = IrqSource::none;
        time_base_counting = false;
        break;
    case Command::timer_en:
    case Command::wdt_en:
        irq_source = command == Command::timer_en ? IrqSource::time_base : IrqSource::watchdog;
        time_base_counting = true;
        break;
    case Command::tone_off: tone_on = false; break;
    case Command::tone_on: tone_on = true; break;
    case Command::xtal_32k: source = ClockSource::crystal; break;
    case Command::rc_256k: source = ClockSource::rc; break;
    case Command::ext_256k: source = ClockSource::external; break;
    case Command::tone_4k: tone_2k = false; break;
    case Command::tone_2k: tone_2k = true; break;
    case Command::irq_dis: irq_enabled = false; break;
    case Command::irq_en: irq_enabled = true; break;
    case Command::test: test_mode = true; break;
    case Command::normal: test_mode = false; break;
    default: break;
    }
}

} // namespace lcdsim::ht1621
