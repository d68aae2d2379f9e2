#include "capture_fuzzing.hpp"

/// Whatever is no other format is read as CSV, so this covers the choice of format too.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    replay_checked(scratch.write("fuzz.csv", std::string{data, data + size}), size);
    return 0;
}
