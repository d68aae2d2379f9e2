#pragma once

#include "output/timeline.hpp"
#include "stimulus/bus.hpp"

#include <lcdsim/systemc/kernel_time.hpp>

#include <deque>
#include <vector>

namespace lcdsim::tb {

/// Keeps the bus edges around the first occurrence of each finding.
class Excerpts : public sc_core::sc_module {
public:
    Excerpts(const sc_core::sc_module_name& name, const Bus& bus);

    /// Call it at each occurrence.
    void add(const Finding& finding);
    [[nodiscard]] const std::vector<Excerpt>& all() const { return excerpts_; }

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Excerpts);
#endif

    void sample();

    const Bus& bus_;
    KernelTime kernel_;
    std::deque<BusSample> recent_;
    std::vector<Excerpt> excerpts_;
    std::vector<std::size_t> still_wanted_; ///< How many more instants each excerpt takes.
};

} // namespace lcdsim::tb
