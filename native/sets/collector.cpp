#include "sets/collector.h"

#include <charconv>
#include <cstring>
#include <string_view>

namespace muskit {

Collector::Collector(Span<int> labels, Encoding encoding)
    : labels_(labels.copy()), encoding_(encoding), uses_(labels.size()) {
  if (encoding == Encoding::Text || encoding == Encoding::Json) words_.resize(labels.size());
}

void Collector::add(bool isMus, Span<int> set) {
  if (isMus) {
    muses_++;
    for (const int member : set) uses_[member]++;
  }
  if (encoding_ == Encoding::Arrays) {
    for (const int member : set) sets_.push(labels_[member]);
    sets_.close();
  } else if (encoding_ != Encoding::Nothing) {
    write(isMus, set);
  }
}

/// Acts like two MUSes: their union and their intersection.
void Collector::cover(Span<int> inSome, Span<int> inAll) {
  muses_ += 2;
  for (const int member : inSome) uses_[member]++;
  for (const int member : inAll) uses_[member]++;
}

void Collector::spell(int member) {
  Word& word = words_[member];
  char* first = word.letters.data();
  *first = encoding_ == Encoding::Json ? ',' : ' ';
  const char* end =
      std::to_chars(first + 1, first + word.letters.size(), labels_[member] + 1LL).ptr;
  word.length = static_cast<uint8_t>(end - first);
}

void Collector::write(bool isMus, Span<int> set) {
  const bool isJson = encoding_ == Encoding::Json;
  const std::string_view head =
      isJson ? (isMus ? R"({"type":"mus","ids":)" : R"({"type":"mcs","ids":)")
             : (isMus ? "U" : "C");
  const std::string_view tail = isJson ? (set.empty() ? "[]}\n" : "]}\n") : "\n";
  const size_t most = length_ + head.size() + tail.size() + sizeof(Word) * set.size();
  if (text_.size() < most) text_.resize(2 * most);

  uint8_t* const members = std::copy(head.begin(), head.end(), text_.data() + length_);
  uint8_t* end = members;
  const Word* words = words_.data();
  for (const int member : set) {
    if (words[member].length == 0) spell(member);
    const Word word = words[member];
    std::memcpy(end, &word, sizeof word);
    end += word.length;
  }
  if (isJson) *members = '[';
  length_ = std::copy(tail.begin(), tail.end(), end) - text_.data();
}

void Collector::clear() {
  sets_.clear();
  length_ = 0;
}

std::vector<int> Collector::labelsUsedAtLeast(uint64_t times) const {
  std::vector<int> labels;
  for (int member = 0; member < size(); member++) {
    if (uses_[member] >= times) labels.push_back(labels_[member]);
  }
  return labels;
}

}  // namespace muskit
