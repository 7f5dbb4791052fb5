// SHADING is the place of a name in display.shading.
#define LIT 0
#define LAMBERT 1
#define UNLIT 2
#define NORMALS 3
#define SLOPE 4

uniform sampler2D horizons;
uniform sampler2D streams;
uniform float shadowStrength;
uniform float sunRadius;
uniform float occlusion;
uniform float errorRange;
uniform float contourSpacing;
uniform float resolution;

centroid in vec3 groundPoint;
centroid in vec3 groundNormal;
centroid in vec3 albedo;
centroid in vec3 exactNormal;
in vec3 smoothPoint;
out vec4 fragment;

// Chosen by eye, unless a source is given.
const float rippleWavenumber = 260.0; // Radians in one world unit.
const float rippleSlope = 0.016;
const float shadedWaterLight = 0.3; // The share of the sun that scatters into a shadow.
const vec3 waterAbsorption = vec3(3.4, 1.25, 1.05); // Red goes first, so shallows are turquoise.
const float streamDepth = 0.8; // In units of the water's clarity.
const float mouthDepth = 0.002;
const float streamBoldness = 1.3;
const float wetDarkening = 0.9;
const float headOnReflectance = 0.02; // Schlick's F0 for water: ((1.33 - 1) / (1.33 + 1))^2.
const float grazingReflectance = 0.6; // Below 1, as ripples hide the flattest angles.
const float glintShininess = 220.0;
const float glintStrength = 0.35;
const float foamAlbedo = 0.8;
const float foamCover = 0.45;
const float foamPerDepth = 1400.0;
const float occlusionStops = 4.5; // Halvings of the light, were the horizon overhead.
const float mostOpenHorizon = -0.04; // Ridges get no brighter than this makes them.
const float sunOcclusion = 0.4;
const float lambertAmbient = 0.16;
const float majorContourEvery = 5.0;

// The share of the sun's disc that stands above the horizon.
float sunVisibility(float horizonSine) {
  float clearance = toSun.y * sqrt(max(1.0 - horizonSine * horizonSine, 0.0)) -
                    horizonSine * length(toSun.xz);
  return mix(1.0, smoothstep(-sunRadius, sunRadius, clearance), shadowStrength);
}

// A few crossing waves, as a slope. Their directions only need to differ.
vec2 ripples(vec2 p) {
  vec2 bent = p * rippleWavenumber + 2.2 * sin(p.yx * vec2(71.0, 53.0));
  return vec2(0.8, 0.6) * sin(dot(bent, vec2(0.8, 0.6))) +
         vec2(-0.4, 0.7) * sin(dot(bent, vec2(-0.83, 1.37))) +
         vec2(0.5, 0.1) * sin(dot(bent, vec2(2.3, 0.41)));
}

vec3 waterSurface(vec3 bed, float depth, float sun, float foam) {
  vec3 light = ambientLight(vec3(0, 1, 0)) + sunLight(vec3(0, 1, 0)) * mix(shadedWaterLight, 1.0, sun);
  vec3 through = exp(-depth / waterClarity * waterAbsorption);
  vec3 color = mix(waterBody(depth) * light, bed * wetDarkening, through);

  vec2 wave = ripples(groundPoint.xz) * rippleSlope;
  vec3 normal = normalize(vec3(wave.x, 1.0, wave.y));
  vec3 toEye = normalize(eye - groundPoint - vec3(0.0, depth, 0.0));
  float fresnel = headOnReflectance +
                  grazingReflectance * pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 5.0);
  float glint = pow(max(dot(normal, normalize(toEye + toSun)), 0.0), glintShininess);
  color = mix(color, skyColor, fresnel) + sunColor * sun * glint * glintStrength;
  return mix(color, light * foamAlbedo, foam * foamCover * exp(-depth * foamPerDepth));
}

vec3 lit(vec3 normal) {
  vec2 horizon = texture(horizons, edgeToEdge(groundPoint.xz, vec2(textureSize(horizons, 0)))).xy;
  float sun = sunVisibility(horizon.x);
  float open = exp2(-occlusion * occlusionStops * max(horizon.y, mostOpenHorizon));
  vec3 direct = sunLight(normal) * sun * mix(1.0, open, sunOcclusion);
  vec3 color = albedo * (ambientLight(normal) * open + direct);
#if WATER
  float depth = waterLevelAt(groundPoint.xz) - groundPoint.y;
  float wet = clamp(depth / max(fwidth(smoothPoint.y), 1e-7) + 0.5, 0.0, 1.0);
  float deepened = 0.0;
#if RIVERS
  float stream = texture(streams, edgeToEdge(smoothPoint.xz, vec2(textureSize(streams, 0)))).r;
  // Lakes are shallow, and would show their grass. A stream's colour runs on a little into the sea.
  float inland = waterLevelAt(groundPoint.xz) > waterLevel ? wet : 0.0;
  deepened = max(inland, max(1.0 - wet, stream * exp(-max(depth, 0.0) / mouthDepth)));
  depth = max(depth, 0.0) + deepened * streamDepth * waterClarity;
  wet = max(wet, min(stream * streamBoldness, 1.0));
#endif
  color = mix(color, waterSurface(color, max(depth, 0.0), sun, 1.0 - deepened), wet);
#endif
  return shoulder(color);
}

// From near black through purple and orange to pale yellow, ever lighter.
vec3 heat(float t) {
  t = clamp(t, 0.0, 1.0) * 3.0;
  vec3 color = mix(vec3(0.07, 0.06, 0.2), vec3(0.55, 0.15, 0.5), min(t, 1.0));
  color = mix(color, vec3(0.96, 0.45, 0.2), clamp(t - 1.0, 0.0, 1.0));
  return linearFromSrgb(mix(color, vec3(1.0, 0.97, 0.7), max(t - 2.0, 0.0)));
}

float angleBetween(vec3 a, vec3 b) { return atan(length(cross(a, b)), dot(a, b)); }

void main() {
  vec3 normal = normalize(groundNormal);
#if SHADING == LIT
  vec3 color = lit(normal);
#elif SHADING == LAMBERT
  vec3 light = lambertAmbient * largest(skyColor) + sunColor * max(dot(normal, toSun), 0.0);
  vec3 color = min(albedo * light, 1.0);
#elif SHADING == UNLIT
  vec3 color = albedo;
#elif SHADING == NORMALS
  vec3 color = linearFromSrgb(normal.xzy * 0.5 + 0.5); // As in an exported normal map.
#elif SHADING == SLOPE
  vec3 color = heat(angleBetween(normal, vec3(0, 1, 0)) / (pi / 2.0));
#else
  vec3 color = heat(angleBetween(normal, exactNormal) / errorRange);
#endif

  // Lines are dark on a light surface and light on a dark one.
  vec3 ink = mix(color + 0.09, color * 0.12, smoothstep(0.02, 0.06, largest(color)));
#if CONTOURS
  float level = smoothPoint.y / contourSpacing;
  float sloping = step(1e-6, fwidth(level));
  float major = lines(level / majorContourEvery, 1.4 * hairline);
  color = mix(color, ink, sloping * max(0.6 * lines(level, hairline), 0.9 * major));
#endif
#if WIREFRAME
  vec2 quad = (smoothPoint.xz + 0.5) * resolution;
  float edges = max(lines(quad.x, hairline), lines(quad.y, hairline));
  color = mix(color, ink, max(edges, 0.8 * lines(quad.x + quad.y, hairline)));
#endif
#if LATTICE
  color = withLattice(color, smoothPoint.xz);
#endif
  fragment = vec4(color, 1.0);
}
