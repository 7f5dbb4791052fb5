/* The C interface of curlscape: the terrain, noise and flow of a scene, at run time.
 *
 * Axes. x is east, y up and z north, as in Unity. The viewer's square runs from -0.5 to 0.5.
 * Buffers. The caller owns them all. A `capacity` counts a buffer's elements, not its bytes.
 * Errors. A call that fails returns a status other than CURLSCAPE_OK, and leaves a message for
 *   curlscapeLastError(). The scene is then unchanged, and the output buffers are unspecified.
 * Text is UTF-8. A function that gives text sets `*length` to its bytes, and needs room for one
 *   more. With a null `text` and no capacity, it gives only the length.
 * Threads. Any calls may run together, on the same handle too, except that nothing may use a handle
 *   during or after its release. A call sees the scene as it was when the call began.
 */
#ifndef CURLSCAPE_CURLSCAPE_H
#define CURLSCAPE_CURLSCAPE_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(CURLSCAPE_BUILDS_C_API)
#define CURLSCAPE_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define CURLSCAPE_API __attribute__((visibility("default")))
#else
#define CURLSCAPE_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* It rises when functions are added. None is ever changed or removed. */
#define CURLSCAPE_API_VERSION 1

typedef int32_t CurlscapeStatus;
enum {
  CURLSCAPE_OK = 0,
  CURLSCAPE_FAILED = 1,    /* As the command's exit codes are. */
  CURLSCAPE_BAD_INPUT = 2, /* A bad key, value, file, pointer or size. */
  CURLSCAPE_SMALL_BUFFER = 3,
  CURLSCAPE_TOO_MANY_OBJECTS = 4,
  CURLSCAPE_OUT_OF_MEMORY = 5
};

typedef struct CurlscapeScene CurlscapeScene;
typedef struct CurlscapeParticles CurlscapeParticles;

/* The library's own CURLSCAPE_API_VERSION, and its release, such as "1.0.0". */
CURLSCAPE_API int32_t curlscapeApiVersion(void);
CURLSCAPE_API const char* curlscapeVersion(void);

/* The message of this thread's last failure, which lasts until its next. It is never null. */
CURLSCAPE_API const char* curlscapeLastError(void);

/* The most threads that a call may use, from 1 to 1024, or 0 for all the cores. No result depends
 * on it. */
CURLSCAPE_API CurlscapeStatus curlscapeSetThreads(int32_t threads);

/* The presets' names, one a line. */
CURLSCAPE_API CurlscapeStatus curlscapePresets(char* text, size_t capacity, size_t* length);

/* ---- Scenes ---- */

/* Opens a preset, a scene file, a picture that curlscape saved, or a file of heights. */
CURLSCAPE_API CurlscapeStatus curlscapeLoadScene(const char* presetOrFile, CurlscapeScene** scene);
/* Reads a scene's TOML. Its layers' files are named from the current folder. */
CURLSCAPE_API CurlscapeStatus curlscapeParseScene(const char* toml, CurlscapeScene** scene);
/* Null is allowed. */
CURLSCAPE_API void curlscapeReleaseScene(CurlscapeScene* scene);

/* As `--set KEY=VALUE`: the value is TOML, a bare word, numbers such as 1,2,3, or "120 m". */
CURLSCAPE_API CurlscapeStatus curlscapeSet(CurlscapeScene* scene, const char* key,
                                           const char* value);
/* For a number, or for a switch, where 0 is off and 1 on. */
CURLSCAPE_API CurlscapeStatus curlscapeSetNumber(CurlscapeScene* scene, const char* key,
                                                 double value);
CURLSCAPE_API CurlscapeStatus curlscapeGetNumber(const CurlscapeScene* scene, const char* key,
                                                 double* value);
/* Any key's value as TOML, which curlscapeSet() takes back, or as JSON. */
CURLSCAPE_API CurlscapeStatus curlscapeGet(const CurlscapeScene* scene, const char* key, char* text,
                                           size_t capacity, size_t* length);
CURLSCAPE_API CurlscapeStatus curlscapeGetJson(const CurlscapeScene* scene, const char* key,
                                               char* text, size_t capacity, size_t* length);
/* The whole scene, as its file would have it. */
CURLSCAPE_API CurlscapeStatus curlscapeSceneToml(const CurlscapeScene* scene, char* text,
                                                 size_t capacity, size_t* length);
/* What the command would warn of in the scene, one a line. */
CURLSCAPE_API CurlscapeStatus curlscapeWarnings(const CurlscapeScene* scene, char* text,
                                                size_t capacity, size_t* length);

/* ---- Points ----
 * Each takes `count` points, with their coordinates side by side. Doubles keep their precision
 * anywhere, but those over 4 from the origin go one by one, which is far slower. The first call
 * after a change of the land solves its rivers. */

/* x, y, z in; a value and three of gradient out. Null `gradients` saves time. */
CURLSCAPE_API CurlscapeStatus curlscapeSampleNoise(const CurlscapeScene* scene, const float* points,
                                                   size_t count, float* values, float* gradients);
CURLSCAPE_API CurlscapeStatus curlscapeSampleNoiseDouble(const CurlscapeScene* scene,
                                                         const double* points, size_t count,
                                                         float* values, float* gradients);

/* x, z in; the height and its slopes toward east and north out. The slopes may be null. */
CURLSCAPE_API CurlscapeStatus curlscapeSampleSurface(const CurlscapeScene* scene,
                                                     const float* points, size_t count,
                                                     float* heights, float* dx, float* dz);
CURLSCAPE_API CurlscapeStatus curlscapeSampleSurfaceDouble(const CurlscapeScene* scene,
                                                           const double* points, size_t count,
                                                           float* heights, float* dx, float* dz);

/* x, y, z in; the 3D flow's velocity out, at a time of 0 seconds or more. */
CURLSCAPE_API CurlscapeStatus curlscapeSampleFlow(const CurlscapeScene* scene, const float* points,
                                                  size_t count, double seconds, float* velocities);
CURLSCAPE_API CurlscapeStatus curlscapeSampleFlowDouble(const CurlscapeScene* scene,
                                                        const double* points, size_t count,
                                                        double seconds, float* velocities);

/* For a scene whose shape is the sphere. x, y, z of a direction in, of any length but 0; the height
 * above a radius of 1 and three of normal out. The normals may be null. */
CURLSCAPE_API CurlscapeStatus curlscapeSampleSphere(const CurlscapeScene* scene,
                                                    const float* directions, size_t count,
                                                    float* heights, float* normals);
/* The same in; its clouds or gas out, as sRGB and opacity from 0 to 1. */
CURLSCAPE_API CurlscapeStatus curlscapeSampleWeather(const CurlscapeScene* scene,
                                                     const float* directions, size_t count,
                                                     double seconds, float* colors);

/* ---- Chunks ----
 * A sphere has the one region {0, 0, 1}, and no objects. Its grids are equirectangular, with their
 * samples in the middles of the cells, and its mesh has a grid for each face of a cube. */

/* A square of the world. {0, 0, 1} is the one that the viewer shows. */
typedef struct CurlscapeRegion {
  double centerX, centerZ;
  double extent; /* Its width. */
} CurlscapeRegion;

/* Samples as `export height` places them: on the edges too, so that neighbouring chunks share a
 * row exactly. They are square, and the longer side spans the region. */
typedef struct CurlscapeGrid {
  CurlscapeRegion region;
  int32_t columns, rows; /* Each from 2 to 16385. */
  int32_t southFirst;    /* With 0, row 0 is in the north. Unity's terrain wants 1. */
} CurlscapeGrid;

/* One height for each sample, in world units, row by row from west to east. */
CURLSCAPE_API CurlscapeStatus curlscapeFillHeights(const CurlscapeScene* scene,
                                                   const CurlscapeGrid* grid, float* heights,
                                                   size_t capacity);
/* x, y and z for each sample. Unless `filters` is 0, detail that is finer than the samples is faded
 * out, as `export normals` does. */
CURLSCAPE_API CurlscapeStatus curlscapeFillNormals(const CurlscapeScene* scene,
                                                   const CurlscapeGrid* grid, int32_t filters,
                                                   float* normals, size_t capacity);
/* Red, green and blue for each sample, as sRGB from 0 to 1. */
CURLSCAPE_API CurlscapeStatus curlscapeFillColors(const CurlscapeScene* scene,
                                                  const CurlscapeGrid* grid, float* colors,
                                                  size_t capacity);
/* The names of the masks, one a line, in the order of `export masks`. */
CURLSCAPE_API CurlscapeStatus curlscapeMaskNames(const CurlscapeScene* scene, char* text,
                                                 size_t capacity, size_t* length);
/* For each sample, the weight of each of those masks. They sum to 1. */
CURLSCAPE_API CurlscapeStatus curlscapeFillMasks(const CurlscapeScene* scene,
                                                 const CurlscapeGrid* grid, float* weights,
                                                 size_t capacity);

/* `resolution` counts the quads along a side, up to 4096. With 0 it is the scene's. */
CURLSCAPE_API CurlscapeStatus curlscapeMeshSize(const CurlscapeScene* scene, int32_t resolution,
                                                size_t* vertices, size_t* triangles);
/* A vertex has 3 of position, from the region's centre, 3 of normal, 2 of uv, and 4 of sRGB and
 * alpha. A triangle has 3 indices, clockwise from outside. Any array but the first may be null. */
CURLSCAPE_API CurlscapeStatus curlscapeBuildMesh(const CurlscapeScene* scene,
                                                 const CurlscapeRegion* region, int32_t resolution,
                                                 float* positions, float* normals, float* uvs,
                                                 uint8_t* colors, size_t vertexCapacity,
                                                 uint32_t* indices, size_t triangleCapacity);

/* A row of `export scatter`. */
typedef struct CurlscapeObject {
  double x, y, z;
  float yaw;        /* Degrees clockwise from above, before it leans. */
  float scale;      /* Its height. */
  float nx, ny, nz; /* Its own up. */
  int32_t model;    /* A line of curlscapeModelNames(), from 0. */
} CurlscapeObject;

/* The models of all the entries of `scatter`, one a line. */
CURLSCAPE_API CurlscapeStatus curlscapeModelNames(const CurlscapeScene* scene, char* text,
                                                  size_t capacity, size_t* length);
/* The objects of one entry of `scatter` in a region, which has its west and south edges only.
 * `*count` is set even if the buffer is small. With null `objects` and no capacity, it only counts.
 * A region with room for over 50 million gives CURLSCAPE_TOO_MANY_OBJECTS. */
CURLSCAPE_API CurlscapeStatus curlscapeListObjects(const CurlscapeScene* scene, int32_t entry,
                                                   const CurlscapeRegion* region,
                                                   CurlscapeObject* objects, size_t capacity,
                                                   size_t* count);

/* ---- Particles ---- */

/* Those of `export particles`, at time 0. Later changes to the scene do not reach them, and they
 * may outlive it. */
CURLSCAPE_API CurlscapeStatus curlscapeCreateParticles(const CurlscapeScene* scene,
                                                       CurlscapeParticles** particles);
CURLSCAPE_API void curlscapeReleaseParticles(CurlscapeParticles* particles);
/* Their number never changes: a new one takes the place of each that dies. */
CURLSCAPE_API CurlscapeStatus curlscapeParticleCount(const CurlscapeParticles* particles,
                                                     size_t* count);
/* Lets up to 3600 seconds pass, in steps of 1/60. What is left of a step is carried over. */
CURLSCAPE_API CurlscapeStatus curlscapeAdvanceParticles(CurlscapeParticles* particles,
                                                        double seconds);
/* Three of position, three of velocity, and an age in seconds, for each. Any array may be null.
 * `capacity` counts particles. */
CURLSCAPE_API CurlscapeStatus curlscapeReadParticles(const CurlscapeParticles* particles,
                                                     float* positions, float* velocities,
                                                     float* ages, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
