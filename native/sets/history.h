#pragma once

#include <array>

#include "sets/set_archive.h"

namespace muskit {

enum class SetType { Mus, Mcs, Core };

/// The sets that have been reported, in the user's indices: those of a results file that is to be
/// continued, or those that have come from other machines.
class History {
 public:
  /// How far `readLines` came.
  struct Reading {
    size_t bytes = 0;
    size_t lines = 0;
  };

  const SetArchive& of(SetType type) const { return archives_.at(static_cast<size_t>(type)); }

  /// Adds up to `most` of these sorted sets that are new, and returns those.
  Rows addNew(SetType type, const Rows& sets, int64_t most);

  /// Adds the sets of whole lines just as muskit writes them, with ids up to `size`. Stops before
  /// any other line, and before a set that came before: the caller decides what those mean.
  Reading readLines(Span<uint8_t> bytes, bool isJson, int size);

 private:
  SetArchive& archiveOf(SetType type) { return archives_.at(static_cast<size_t>(type)); }

  std::array<SetArchive, 3> archives_;
};

}  // namespace muskit
