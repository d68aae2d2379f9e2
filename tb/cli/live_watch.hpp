#pragma once

#include <lcdsim/base/units.hpp>

namespace lcdsim::tb {

class WatchBench;

/// Runs the bench in real time, with the keyboard on its switches and its glass on the screen, until the user quits or
/// `end` comes. Throws InputError if there is no terminal.
void play_live(WatchBench& bench, Time end);

} // namespace lcdsim::tb
