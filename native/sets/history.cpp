#include "sets/history.h"

#include <charconv>
#include <string_view>

namespace muskit {
namespace {

using Text = std::string_view;

bool skip(Text& text, Text start) {
  if (text.substr(0, start.size()) != start) return false;
  text.remove_prefix(start.size());
  return true;
}

/// Reads one or more rising ids.
bool readIds(Text& text, Text separator, int size, std::vector<int>& set) {
  set.clear();
  do {
    int id = 0;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), id).ptr;
    if (id <= (set.empty() ? 0 : set.back() + 1) || id > size) return false;
    set.push_back(id - 1);
    text.remove_prefix(end - text.data());
  } while (skip(text, separator));
  return true;
}

std::optional<SetType> readText(Text line, int size, std::vector<int>& set) {
  const bool isMus = skip(line, "U ");
  if (!isMus && !skip(line, "C ")) return std::nullopt;
  if (!readIds(line, " ", size, set) || !line.empty()) return std::nullopt;
  return isMus ? SetType::Mus : SetType::Mcs;
}

std::optional<SetType> readJson(Text line, int size, std::vector<int>& set) {
  const bool isMus = skip(line, R"({"type":"mus","ids":[)");
  if (!isMus && !skip(line, R"({"type":"mcs","ids":[)")) return std::nullopt;
  if (!readIds(line, ",", size, set)) return std::nullopt;
  if (skip(line, R"(],"names":[)") && line.size() > 2) line.remove_prefix(line.size() - 2);
  if (line != "]}") return std::nullopt;
  return isMus ? SetType::Mus : SetType::Mcs;
}

}  // namespace

Rows History::addNew(SetType type, const Rows& sets, int64_t most) {
  Rows news;
  for (int row = 0; row < sets.size() && news.size() < most; row++) {
    const Span<int> set = sets[row];
    const bool rises =
        std::adjacent_find(set.begin(), set.end(), std::greater_equal()) == set.end();
    require(rises && (set.empty() || set[0] >= 0), "a set is not sorted");
    if (archiveOf(type).insert(set)) news.add(set);
  }
  return news;
}

History::Reading History::readLines(Span<uint8_t> bytes, bool isJson, int size) {
  const Text text(reinterpret_cast<const char*>(bytes.begin()), bytes.size());
  std::vector<int> set;
  Reading done;
  for (size_t end = 0; (end = text.find('\n', done.bytes)) != Text::npos;) {
    Text line = text.substr(done.bytes, end - done.bytes);
    if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
    const bool isName = !isJson && skip(line, "c   ");
    if (!isName) {
      const auto type = isJson ? readJson(line, size, set) : readText(line, size, set);
      if (!type || !archiveOf(*type).insert(set)) break;
    }
    done = {end + 1, done.lines + 1};
  }
  return done;
}

}  // namespace muskit
