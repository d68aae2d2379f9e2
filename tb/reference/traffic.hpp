#pragma once

#include "reference/lockstep.hpp"

#include <initializer_list>
#include <random>

namespace lcdsim::reference {

/// A random board, and a careless host on it. The same seed gives the same run with any compiler.
class Traffic {
public:
    explicit Traffic(std::uint32_t seed);

    [[nodiscard]] const Lockstep::Setup& setup() const { return setup_; }
    /// Goes on until the chips have had at least that many oscillator cycles.
    void run(Lockstep& chips, std::uint64_t cycles);

private:
    // Things that a host does
    void act();
    void after_power_on();
    void wake_up();
    void random_commands();
    void starve_watchdog();
    void access_ram();
    void noise();
    void cycle_power();
    void interrupt_generator();

    // Their bits and edges
    void send(std::initializer_list<ht1621::Command> commands);
    void open_frame(unsigned id);
    void close_frame();
    void put_command(unsigned code);
    void put(unsigned value, unsigned bits);
    void get(unsigned bits);
    void flush();
    void maybe_flush();
    void pause();

    unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }
    bool one_in(unsigned n) { return below(n) == 0; }
    template <class T>
    T one_of(std::initializer_list<T> choices) {
        return choices.begin()[below(static_cast<unsigned>(choices.size()))];
    }
    Time some_time();

    std::mt19937 random_;
    Lockstep::Setup setup_;
    Lockstep* chips_ = nullptr;
    ht1621::Inputs pins_; ///< Changes gather here until flush(), and then happen at one instant.
    bool ninth_bit_ = false;
};

} // namespace lcdsim::reference
