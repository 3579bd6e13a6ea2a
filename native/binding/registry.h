#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>

#include "base/error.h"

namespace muskit::binding {

/// Lets the threads of a process reach one native object by a number, for as long as any of them
/// holds it. The object must do its own locking, or be used by one thread at a time.
template <class T>
class Registry {
 public:
  /// The object with this number; made from `arguments` by the first thread to ask.
  template <class... Arguments>
  static std::shared_ptr<T> open(int64_t number, Arguments... arguments) {
    const std::shared_ptr<State> state = shared();
    const std::lock_guard lock(state->mutex);
    std::weak_ptr<T>& entry = state->objects[number];
    if (std::shared_ptr<T> existing = entry.lock()) return existing;
    std::shared_ptr<T> object(new T(arguments...), [state, number](T* released) {
      const std::unique_ptr<T> owned(released);
      const std::lock_guard eraseLock(state->mutex);
      const auto found = state->objects.find(number);
      if (found != state->objects.end() && found->second.expired()) state->objects.erase(found);
    });
    entry = object;
    return object;
  }

 private:
  struct State {
    std::recursive_mutex mutex;
    std::unordered_map<int64_t, std::weak_ptr<T>> objects;
  };

  /// Each object keeps the state alive, since it may be freed while the process exits.
  static std::shared_ptr<State> shared() {
    static const auto state = std::make_shared<State>();
    return state;
  }
};

}  // namespace muskit::binding
