#pragma once

namespace lcdsim::ht1621 {

/// The levels on the four bus inputs. Each has a pull-up, so an open pin is true.
/// It is aligned so that it travels in one register, which every bus edge profits from.
struct alignas(8) Inputs {
    bool cs_n = true;
    bool wr_n = true;
    bool rd_n = true;
    bool data = true;
    /// The host is known to be driving DATA. Only protocol.contention depends on it.
    bool data_driven = false;
};

/// What the chip does with DATA.
struct DataOut {
    bool enabled = false;
    bool level = true; ///< True while not enabled, as the pull-up makes it.
};

} // namespace lcdsim::ht1621
