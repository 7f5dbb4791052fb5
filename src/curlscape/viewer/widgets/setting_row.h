#pragma once

#include "curlscape/scene/setting.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// The label, the control that suits the setting's type, its tooltip and its reset button.
void settingRow(const Setting& setting, Scene& scene, Notices& notices);

} // namespace curlscape::viewer
