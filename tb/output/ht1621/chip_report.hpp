#pragma once

#include "output/ht1621/frame_log.hpp"
#include "output/report.hpp"
#include "stimulus/capture/capture.hpp"

#include <lcdsim/ht1621/chip.hpp>

namespace lcdsim::tb {

/// Adds the 1621's own sections and JSON fields. The log must outlive the report.
void describe_chip(Report& report, const ht1621::Chip& chip, const FrameLog& log);

/// Adds which channels were used, and how they were picked.
void describe_capture(Report& report, const CaptureInfo& capture);

} // namespace lcdsim::tb
