#pragma once

#include <deque>
#include <utility>
#include <vector>

namespace curlscape {

/// Undo and redo over whole states. Edits gather until commit(), so one drag makes one step.
template <typename State> class History {
public:
  explicit History(State start) : committed_(std::move(start)) {}

  /// Makes one step of everything that has changed since the last. What State's == ignores makes no
  /// step, but is kept with the current one.
  void commit(const State& current) {
    if (current == committed_) {
      committed_ = current;
      return;
    }
    past_.push_back(std::exchange(committed_, current));
    future_.clear();
    if (past_.size() > maxSteps) {
      past_.pop_front();
    }
  }

  void undo(State& current) { travel(past_, future_, current); }
  void redo(State& current) { travel(future_, past_, current); }

  [[nodiscard]] const State& committed() const { return committed_; }
  [[nodiscard]] bool canUndo() const { return !past_.empty(); }
  [[nodiscard]] bool canRedo() const { return !future_.empty(); }

  static constexpr std::size_t maxSteps = 2000;

private:
  void travel(std::deque<State>& toward, std::deque<State>& away, State& current) {
    commit(current);
    if (!toward.empty()) {
      away.push_back(std::exchange(committed_, toward.back()));
      toward.pop_back();
      current = committed_;
    }
  }

  State committed_;
  std::deque<State> past_, future_;
};

} // namespace curlscape
