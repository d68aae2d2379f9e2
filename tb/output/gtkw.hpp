#pragma once

#include "output/vcd_writer.hpp"

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace lcdsim::tb {

/// What GTKWave shows when it opens a dump.
struct View {
    struct Group {
        std::string title;
        std::vector<std::string> signals; ///< "scope.name". Those that the dump lacks are left out.
        bool open = true;
    };

    std::vector<Group> groups;
    Time from{};
    Time to{};
};

/// `dump_name` is the VCD's name in the same folder.
void write_gtkw(std::ostream& out, const std::string& dump_name, const std::vector<VcdWriter::Variable>& variables,
                const View& view);

} // namespace lcdsim::tb
