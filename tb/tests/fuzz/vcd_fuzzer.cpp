#include "capture_fuzzing.hpp"

/// The first word keeps every input with the VCD reader.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    replay_checked(scratch.write("fuzz.vcd", "$end " + std::string{data, data + size}), size);
    return 0;
}
