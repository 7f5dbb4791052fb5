#pragma once

#include <array>
#include <variant>
#include <vector>

#include "curlscape/export/formats/fields.h"
#include "curlscape/export/formats/films.h"
#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/raster.h"
#include "curlscape/export/formats/vdb.h"
#include "curlscape/export/shader/pieces.h"

namespace curlscape {

struct RasterFormat {
  std::unique_ptr<RasterWriter> (*open)(AtomicFile&, const RasterLayout&);
  std::array<int, 3> bits; ///< The usual first, then the others, then zeros.
  bool holdsColor = true;
};

struct MeshFormat {
  void (*write)(const EngineMesh&, Sink&, Progress&);
  bool keepsPlace = false; ///< It stores where a chunk lies apart from its vertices.
  bool isSolid = false;    ///< One closed tile, in millimetres.
  bool holdsTextures = false;
};

struct FieldFormat {
  void (*write)(const FieldCube&, Sink&, Progress&);
  int mostCells;
  std::string_view advice{};
};

struct ParticleFormat {
  void (*write)(const Particles&, Sink&, Progress&);
};

struct SmokeFormat {
  void (*write)(const SmokeVolume&, Sink&, Progress&);
};

struct ShaderFormat {
  ShaderLanguage language;
};

struct FilmFormat {
  std::unique_ptr<FilmWriter> (*open)(AtomicFile&, const FilmLayout&);
  double mostFps;
  bool holdsAlpha = false;
};

struct FileFormat {
  std::string_view extension;
  std::variant<RasterFormat, MeshFormat, FieldFormat, ParticleFormat, SmokeFormat, ShaderFormat,
               FilmFormat>
      writer;
  bool isText = false;
};

/// Every format that can be exported. Of each kind, the best comes first.
std::span<const FileFormat> fileFormats();

/// Throws std::logic_error unless the extension is in the table.
const FileFormat& fileFormat(std::string_view extension);

/// Throws std::bad_variant_access if the format is of another kind.
template <typename Kind> const Kind& formatAs(std::string_view extension) {
  return std::get<Kind>(fileFormat(extension).writer);
}

template <typename Kind> std::vector<std::string_view> extensionsOfKind() {
  std::vector<std::string_view> extensions;
  for (const FileFormat& format : fileFormats()) {
    if (std::holds_alternative<Kind>(format.writer)) {
      extensions.push_back(format.extension);
    }
  }
  return extensions;
}

} // namespace curlscape
