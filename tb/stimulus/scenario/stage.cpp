#include "stimulus/scenario/stage.hpp"

#include "stimulus/input_error.hpp"

namespace lcdsim::tb {

Stage::Stage(const sc_core::sc_module_name& name, const Script& script, Bench bench)
    : sc_module{name}, script_{script}, bench_{std::move(bench)} {
    SC_THREAD(run);
}

void Stage::run() {
    settle();
    script_.run([this](std::size_t statement) {
        statement_ = statement;
        perform(statement);
        settle();
    });
    sc_core::sc_pause();
}

void Stage::settle() {
    while (sc_core::sc_pending_activity_at_current_time()) {
        wait(sc_core::SC_ZERO_TIME);
    }
}

void Stage::pass(Time duration) {
    bench_.check_horizon(now() + duration);
    kernel_.wait_until(now() + duration);
    settle();
}

bool Stage::wait_for_change(const std::vector<const Pin*>& pins, Time deadline) {
    if (now() >= deadline) {
        return false;
    }
    bench_.check_horizon(deadline);
    sc_core::sc_event_or_list changes;
    for (const Pin* watched : pins) {
        for (const sc_core::sc_event* change : watched->changes) {
            changes |= *change;
        }
    }
    wait(kernel_.until(deadline), changes);
    settle();
    return true;
}

const Pin& Stage::pin(std::string_view name) const {
    for (const Pin& candidate : bench_.pins) {
        if (candidate.name == name) {
            return candidate;
        }
    }
    throw InputError{fmt::format("this package has no pin {}", name)};
}

void Stage::expect(bool passed, std::string found) {
    ++(passed ? expectations_.passed : expectations_.failed);
    if (!passed && expectations_.failures.size() < Expectations::most_kept) {
        const Script::Line& line = script_.statements()[statement_];
        expectations_.failures.push_back({line.number, now(), line.text, std::move(found)});
    }
}

} // namespace lcdsim::tb
