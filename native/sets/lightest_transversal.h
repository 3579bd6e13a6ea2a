#pragma once

#include <optional>
#include <vector>

#include "base/rows.h"

namespace muskit {

/// The second phase of CAMUS-min: branch and bound over minimal hitting sets, with the greedy
/// independent set MIS-quick as the bound. Returns the lightest one that weighs less than `limit`,
/// or the first that weighs no more than `enough`.
std::optional<std::vector<int>> lightestTransversal(const Rows& sets, Span<double> weights,
                                                    double enough, double limit, Control& control);

}  // namespace muskit
