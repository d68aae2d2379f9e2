// Stands in for libFuzzer in ordinary builds, so that CTest can run each target on its seeds.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char* argv[]) {
    int seeds = 0;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator{argc == 2 ? argv[1] : "", error}) {
        std::cout << entry.path() << std::endl;
        std::ifstream file{entry.path(), std::ios::binary};
        const std::vector<std::uint8_t> bytes{std::istreambuf_iterator<char>{file}, {}};
        LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
        ++seeds;
    }
    return seeds > 0 ? 0 : 1;
}
