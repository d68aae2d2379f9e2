#pragma once

#include <lcdsim/ht1621/chip.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace lcdsim::reference {

/// By ht1621::Osci.
inline constexpr std::array fitting_names{"as selected", "open", "on a crystal", "on a generator", "on a port"};

/// What the traffic made the chip do, over all seeds. Agreement means little if any count is zero.
struct Coverage {
    using Count = std::uint64_t;
    using Row = std::pair<std::string, Count>;

    std::array<Count, 3> cycles{}; ///< By ClockSource.
    Count bus_changes = 0;
    Count simultaneous_changes = 0;
    Count skip_ahead_wakes = 0;
    Count power_cycles = 0;
    Count osci_stops = 0;
    Count writes = 0;
    Count reads = 0;
    Count commands_on_edges = 0;
    Count commands_on_output_changes = 0;
    std::array<Count, 256> codes{};
    std::array<Count, 8> time_outs{}; ///< Those that reached IRQ, by Settings::time_base_n.
    std::array<Count, fitting_names.size()> fittings{};
    std::vector<Count> parts = std::vector<Count>(ht1621::parts().size());
    std::array<Count, rule_count> findings{};

    [[nodiscard]] std::vector<Row> rows() const;
};

} // namespace lcdsim::reference
