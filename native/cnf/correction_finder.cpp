#include "cnf/correction_finder.h"

namespace muskit {

CorrectionFinder::CorrectionFinder(const Cnf& cnf, Backend backend, Control& control)
    : solver_(cnf, backend, control), rotator_(cnf, control), statuses_(cnf.size()) {}

Answer CorrectionFinder::findMore(int64_t budget) {
  news_.clear();
  const Answer answer = solver_.solve({}, budget);
  if (answer != Answer::Satisfiable) return answer;
  const bool isMinimal = solver_.correction().size() <= 1 || solver_.tryToMaximize();
  while (!isMinimal && solver_.correction().size() > 1 &&
         solver_.improve(budget, false) == Answer::Satisfiable) {
  }
  news_.add(solver_.correction());
  if (news_[0].size() == 1) {
    const int critical = news_[0][0];
    statuses_[critical] = Status::Critical;
    model_ = solver_.model();
    for (const int group : rotator_.rotate(critical, model_, statuses_, Rotation::Eager)) {
      news_.add({group});
    }
  }
  for (int row = 0; row < news_.size(); row++) block(news_[row]);
  return answer;
}

void CorrectionFinder::block(Span<int> correction) {
  if (correction.size() == 1) statuses_[correction[0]] = Status::Critical;
  solver_.requireOneOf(correction);
}

}  // namespace muskit
