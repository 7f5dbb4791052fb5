#pragma once

#include "curlscape/scene/setting.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// The label, the control that suits the setting's type, its tooltip and its reset button,
/// which returns it to its value in `opened`, unless that is null. The setting must not be a list.
void settingRow(const Setting& setting, Scene& scene, const Scene* opened, Notices& notices);

} // namespace curlscape::viewer
