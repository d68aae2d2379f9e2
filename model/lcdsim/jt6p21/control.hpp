// What each switch does in each mode. The sheet's figure of this is lost; docs/watch.md says which parts are assumed.
#pragma once

#include <lcdsim/jt6p21/pins.hpp>
#include <lcdsim/jt6p21/state.hpp>

namespace lcdsim::jt6p21 {

/// Acts on one reading of the switches, given the one before it. Switches pressed together act in the order S1 to S4.
void operate(State& state, Switches before, Switches held);

} // namespace lcdsim::jt6p21
