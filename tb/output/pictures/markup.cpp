#include "output/pictures/markup.hpp"

#include "stimulus/text.hpp"

namespace lcdsim::tb {

std::string escape_markup(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text, true)) {
        switch (c) {
        case '&': escaped += "&amp;"; break;
        case '<': escaped += "&lt;"; break;
        case '>': escaped += "&gt;"; break;
        case '"': escaped += "&quot;"; break;
        case '\'': escaped += "&#39;"; break;
        default: escaped += c;
        }
    }
    return escaped;
}

} // namespace lcdsim::tb
