#include <lcdsim/systemc/ports.hpp>

namespace lcdsim {

void sc_trace(sc_core::sc_trace_file* file, const LcdDrive& drive, const std::string& name) {
    sc_core::sc_trace(file, drive.on, name + ".on");
    sc_core::sc_trace(file, drive.commons, name + ".commons", 3);
    sc_core::sc_trace(file, drive.vlcd, name + ".vlcd");
    for (unsigned seg = 0; seg < max_segments; ++seg) {
        sc_core::sc_trace(file, drive.pattern[seg], name + ".pattern" + std::to_string(seg), max_commons);
    }
}

} // namespace lcdsim
