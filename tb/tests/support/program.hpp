#pragma once

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <nlohmann/json.hpp>

#include <sys/wait.h>

/// One of our programs, run as a user would run it, in a folder of its own.
struct Program : Scratch {
    struct Result {
        int status;
        std::string out;
        std::string err;

        [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
        /// From the JSON report; null if the rule was not found.
        [[nodiscard]] nlohmann::json finding(const std::string& rule) const {
            const nlohmann::json report = json();
            for (const nlohmann::json& entry : report.at("findings")) {
                if (entry.at("rule") == rule) {
                    return entry;
                }
            }
            return nullptr;
        }
    };

    explicit Program(std::string path = LCDSIM_PROGRAM) : path_{std::move(path)} {}

    /// `arguments` go through the shell, as does `before`.
    Result operator()(const std::string& arguments, const std::string& before = "") const {
        const std::string command =
            "cd '" + folder() + "' && { " + before + " '" + path_ + "' " + arguments + "; } >.out 2>.err </dev/null";
        const int status = std::system(command.c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
    }

    /// Runs a scenario of this text, saved as test.scn.
    Result run(const std::string& scenario, const std::string& options = "") const {
        write("test.scn", scenario);
        return (*this)("run test.scn " + options);
    }

private:
    std::string path_;
};
