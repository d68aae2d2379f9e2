// `lcdsim parts`, `lcdsim panels` and `lcdsim rules`.
#pragma once

#include <ostream>

namespace lcdsim::tb {

void list_parts(std::ostream& out);
void list_panels(std::ostream& out);
void list_rules(std::ostream& out);

} // namespace lcdsim::tb
