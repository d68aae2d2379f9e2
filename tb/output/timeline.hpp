// What happened during a run, in a form that no longer depends on which chip ran.
#pragma once

#include "stimulus/bus_sample.hpp"

#include <lcdsim/base/findings.hpp>
#include <lcdsim/glass/image.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace lcdsim::tb {

/// The first and the last entries of a list that may be too long to keep.
template <class T>
struct Abridged {
    std::vector<T> entries;
    std::size_t gap_at = 0;     ///< The missing entries came before entries[gap_at].
    std::uint64_t left_out = 0; ///< How many are missing; 0 if the list is whole.
    bool uncounted = false;     ///< More may be missing, which nobody counted.

    /// For a number that includes the missing entries.
    [[nodiscard]] std::string in_words(std::uint64_t count) const { return uncounted ? "many" : std::to_string(count); }
};

/// What the glass showed from one instant on.
struct Shown {
    Time at{};
    glass::Image image;
};

/// A bus frame of the 1621, or a button press of the watch.
struct LogEntry {
    struct Field {
        std::string name;  ///< "id", "address", "data", "command", …
        std::string value; ///< "101 write", "4", "A F A D", "SYS_EN", …
    };

    std::uint64_t number = 0; ///< From 1.
    Time start{};
    Time end{};
    std::vector<Field> fields;
};

/// The bus edges before and after the first occurrence of a finding, in time order.
struct Excerpt {
    Rule rule{};
    std::vector<BusSample> samples;
};

struct Timeline {
    std::string title;    ///< The scenario, capture or firmware, as the user named it.
    std::string subtitle; ///< The chip and its supply: "ht1621 at 5 V".
    bool passed = true;
    Time duration{};
    glass::Panel panel;
    Abridged<Shown> history; ///< In time order. The glass is blank before the first; the last is the final state.
    std::string log_title;   ///< "Frames" or "Buttons".
    Abridged<LogEntry> log;
    std::vector<Finding> findings;
    std::vector<Excerpt> excerpts; ///< Not every finding has one.
};

} // namespace lcdsim::tb
