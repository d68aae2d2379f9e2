#include <lcdsim/systemc/kernel_time.hpp>

#include <fmt/core.h>

#include <cmath>
#include <limits>

namespace lcdsim {

std::uint64_t KernelTime::look_up_tick() const {
    tick_ = static_cast<std::uint64_t>(std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15));
    return tick_;
}

sc_core::sc_time KernelTime::until(Time at) const {
    const Int128 femtoseconds = tick();
    const Int128 ticks = (at.count() + femtoseconds - 1) / femtoseconds;
    const Int128 most = std::numeric_limits<std::uint64_t>::max();
    const std::uint64_t current = sc_core::sc_time_stamp().value();
    if (ticks > most) {
        const std::string message =
            fmt::format("{} is past the {} that sc_time holds at this resolution: choose a coarser one", to_text(at),
                        to_text(Time{most * femtoseconds}));
        SC_REPORT_ERROR("lcdsim/time_range", message.c_str());
        return sc_core::sc_max_time() - sc_core::sc_time_stamp();
    }
    return sc_core::sc_time::from_value(ticks > current ? static_cast<std::uint64_t>(ticks) - current : 0);
}

} // namespace lcdsim
