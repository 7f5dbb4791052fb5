#include <stdio.h>

#include <curlscape/curlscape.h>

int main(int count, char** words) {
  const float point[2] = {0.25F, -0.125F};
  float height, dx, dz;
  CurlscapeScene* scene = NULL;
  const int hasFailed = curlscapeLoadScene(count > 1 ? words[1] : "alps", &scene) ||
                        curlscapeSet(scene, "noise.seed", "7") ||
                        curlscapeSampleSurface(scene, point, 1, &height, &dx, &dz);
  if (hasFailed) {
    fprintf(stderr, "%s\n", curlscapeLastError());
  } else {
    printf("%.9g,%.9g,%.9g\n", height, dx, dz);
  }
  curlscapeReleaseScene(scene);
  return hasFailed;
}
