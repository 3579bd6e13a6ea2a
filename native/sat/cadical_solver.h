#pragma once

#include <memory>

#include "sat/solver.h"

namespace muskit {

std::unique_ptr<SatSolver> makeCadicalSolver(Control& control);

}  // namespace muskit
