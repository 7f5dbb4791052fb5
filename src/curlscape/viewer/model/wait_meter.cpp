#include "curlscape/viewer/model/wait_meter.h"

namespace curlscape::viewer {

void WaitMeter::noteChange(double now) {
  unanswered_ = unanswered_.value_or(now);
  unfinished_ = now;
  finished_.reset();
}

void WaitMeter::noteFrame(double now, bool showsChange, bool isFinished) {
  if (unanswered_ && (showsChange || isFinished)) {
    firstPicture_ = now - *unanswered_;
    unanswered_.reset();
  }
  if (unfinished_ && isFinished) {
    finished_ = now - *unfinished_;
    unfinished_.reset();
  }
}

} // namespace curlscape::viewer
