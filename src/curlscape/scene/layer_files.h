#pragma once

#include "curlscape/io/files.h"
#include "curlscape/scene/scene.h"

/// The paths of image layers and scattered models. In memory they lead from the current folder, and
/// in a scene file from that file's own.
namespace curlscape {

/// A whole path, for `Layer::file`. Throws InputError if a scene file could not hold it.
std::string layerFileFor(const Path& file);

/// Its file, and then its tiles.
std::vector<Path> filesOfLayer(const Layer& layer);

/// Throws InputError if writing there would destroy a file that the scene is made from.
void requireNotLayerFile(const Scene& scene, const Path& output);

/// Makes whole paths of those that lead from `folder`.
Scene withFilesIn(Scene scene, const Path& folder);
/// The same for a picture, which knows only its files' names. They lie beside it, or else in the
/// current folder.
Scene withFilesNear(Scene scene, const Path& picture);
/// The reverse of the first. A file on another drive keeps its whole path.
Scene withFilesRelativeTo(Scene scene, const Path& folder);
/// Only the files' names, for a scene that travels in a picture.
Scene withoutFolders(Scene scene);

} // namespace curlscape
