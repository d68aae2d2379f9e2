#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

/// A temporary folder that goes when the test ends.
class Scratch {
public:
    Scratch() {
        if (mkdtemp(folder_.data()) == nullptr) {
            throw std::runtime_error{"cannot create " + folder_};
        }
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] const std::string& folder() const { return folder_; }
    [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }

    /// Returns the file's path.
    std::string write(const std::string& name, std::string_view bytes) const {
        std::ofstream{path(name), std::ios::binary} << bytes;
        return path(name);
    }

    [[nodiscard]] std::string read(const std::string& name) const {
        std::ostringstream bytes;
        bytes << std::ifstream{path(name), std::ios::binary}.rdbuf();
        return bytes.str();
    }

private:
    std::string folder_ = (std::filesystem::temp_directory_path() / "lcdsim-test-XXXXXX").string();
};
