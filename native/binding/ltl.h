#pragma once

#include "binding/exports.h"

namespace muskit::binding {

void exportLtl(Napi::Object exports);

}  // namespace muskit::binding
