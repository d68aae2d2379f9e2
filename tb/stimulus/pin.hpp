#pragma once

#include <systemc>

#include <functional>
#include <string>
#include <type_traits>
#include <vector>

namespace lcdsim::tb {

/// A pin as scenarios and waveforms see it: by name, as 0 or 1 or in volts.
struct Pin {
    /// What a logic pin reads while two drivers fight.
    static constexpr double clash = -1;

    std::string name;
    std::function<double()> read;
    std::vector<const sc_core::sc_event*> changes;
    bool analog = false;

    template <class T>
    [[nodiscard]] static Pin of(std::string name, const sc_core::sc_signal_in_if<T>& signal) {
        return {std::move(name),
                [&signal] { return static_cast<double>(signal.read()); },
                {&signal.default_event()},
                !std::is_same_v<T, bool>};
    }
};

} // namespace lcdsim::tb
