#include "avr/run_firmware.hpp"
#include "cli/command_line.hpp"
#include "stimulus/quantity.hpp"

namespace lcdsim::tb::avr {
namespace {

void add_firmware_options(CLI::App& app, FirmwareOptions& options) {
    app.add_option("firmware", options.path, "An ELF or Intel HEX file, or - for standard input")
        ->required()
        ->type_name("FILE");
    const auto add = [&](const char* name, const char* value_name, const char* help,
                         const std::function<void(const std::string&)>& take) {
        return add_parsed_option(app, name, value_name, help, take)->group("The microcontroller");
    };
    const auto keep_in = [](auto& text) { return [&text](const std::string& value) { text = value; }; };
    add("--mcu", "NAME", "Default: what the ELF file says, else atmega328p", keep_in(options.mcu));
    add("--clock", "FREQ", "Default: what the ELF file says, else 16MHz",
        [&options](const std::string& value) { options.clock = parse_frequency(value); });
    add("--cs", "PIN", "The pin wired to CS: PB5, or on an Arduino D13, 13 or A0", keep_in(options.cs))->required();
    add("--wr", "PIN", "The pin wired to WR", keep_in(options.wr))->required();
    add("--data", "PIN", "The pin wired to DATA", keep_in(options.data))->required();
    add("--rd", "PIN", "The pin wired to RD, if any", keep_in(options.rd));
    add("--irq", "PIN", "The pin wired to IRQ, if any", keep_in(options.irq));
    add("--for", "DURATION", "How long the firmware runs (default 1s)",
        [&options](const std::string& value) { options.duration = parse_duration(value); });
}

} // namespace
} // namespace lcdsim::tb::avr

int main(int argc, char* argv[]) {
    using namespace lcdsim::tb;
    avr::FirmwareOptions firmware;
    Ht1621Options options;
    options.run_on = {};
    return run_program(argc, argv, "lcdsim-avr", "Runs AVR firmware against a model of the HT1621", [&](CLI::App& app) {
        avr::add_firmware_options(app, firmware);
        add_ht1621_options(app, options);
        app.get_option("--run-on")->description("Time that the chip runs on alone after --for (default 0s)");
        return [&] { return avr::run_firmware(firmware, options); };
    });
}
