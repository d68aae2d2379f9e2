#include <lcdsim/systemc/glass.hpp>

#include <algorithm>

namespace lcdsim {

Glass::Glass(const sc_core::sc_module_name& name, glass::Panel panel) : sc_module{name}, panel_{std::move(panel)} {
    const glass::CellSet cells = panel_.cells();
    for (unsigned index = 0; index < glass::cell_count; ++index) {
        const glass::Cell cell = glass::Cell::at(index);
        used_[cell.seg] |= static_cast<std::uint8_t>(cells[index] ? 1U << cell.com : 0U);
    }

    SC_METHOD(follow_drive);
    sensitive << drive;
    SC_METHOD(follow_pins);
    for (auto* pins : {&com, &seg}) {
        for (OptionalIn<Volts>& pin : *pins) {
            sensitive << pin;
        }
    }
}

void Glass::end_of_elaboration() {
    const bool has_pins = std::any_of(com.begin(), com.end(), [](const auto& pin) { return is_bound(pin); });
    if (is_bound(drive) == has_pins || (has_pins && !(is_bound(com[0]) && is_bound(com[1])))) {
        const std::string message = std::string{name()} + ": bind either drive, or com[0], com[1] and the other pins";
        SC_REPORT_ERROR("lcdsim/binding", message.c_str());
    }
}

void Glass::follow_drive() {
    if (!is_bound(drive)) {
        return;
    }
    LcdDrive seen = drive->read();
    for (unsigned line = 0; line < max_segments; ++line) {
        // The RMS across a cell depends on no other cell, so those that the panel lacks need wake nobody.
        seen.pattern[line] &= used_[line];
    }
    if (seen != drive_ && (seen.on || drive_.on)) {
        image_.reset();
        changed_.notify();
    }
    drive_ = seen;
}

void Glass::follow_pins() {
    if (is_bound(drive)) {
        return;
    }
    const auto volts = [](const OptionalIn<Volts>& pin) {
        return is_bound(pin) ? std::optional{pin->read()} : std::nullopt;
    };
    glass::PinVolts pins;
    std::transform(com.begin(), com.end(), pins.com.begin(), volts);
    std::transform(seg.begin(), seg.end(), pins.seg.begin(), volts);
    const glass::Image before = image();
    if (meter_.sample(kernel_.now(), pins)) {
        image_.reset();
        if (image() != before) {
            changed_.notify();
        }
    }
}

glass::RmsMap Glass::rms() const {
    return is_bound(drive) ? glass::rms_of(drive->read()) : meter_.rms();
}

const glass::Image& Glass::image() const {
    if (!image_) {
        image_ = image_of(panel_, is_bound(drive) ? glass::rms_of(drive_) : meter_.rms());
    }
    return *image_;
}

} // namespace lcdsim
