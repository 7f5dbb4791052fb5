uniform sampler2D horizons;
uniform sampler2D streams;
uniform float errorRange;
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
const vec3 waterAbsorption = vec3(3.4, 1.25, 1.05); // Red goes first, so shallows are turquoise.
const float streamDepth = 0.8; // In units of the water's clarity.
const float mouthDepth = 0.002;
const float streamBoldness = 1.3;
const float wetDarkening = 0.9;
const float foamAlbedo = 0.8;
const float foamCover = 0.45;
const float foamPerDepth = 1400.0;

// A few crossing waves, as a slope. Their directions only need to differ.
vec2 ripples(vec2 p) {
  vec2 bent = p * rippleWavenumber + 2.2 * sin(p.yx * vec2(71.0, 53.0));
  return vec2(0.8, 0.6) * sin(dot(bent, vec2(0.8, 0.6))) +
         vec2(-0.4, 0.7) * sin(dot(bent, vec2(-0.83, 1.37))) +
         vec2(0.5, 0.1) * sin(dot(bent, vec2(2.3, 0.41)));
}

vec3 waterSurface(vec3 bed, float depth, float sun, float foam) {
  vec3 light = lightInWater(sun);
  vec3 through = exp(-depth / waterClarity * waterAbsorption);
  vec3 color = mix(waterBody(depth) * light, bed * wetDarkening, through);

  vec2 wave = ripples(groundPoint.xz) * rippleSlope;
  vec3 normal = normalize(vec3(wave.x, 1.0, wave.y));
  vec3 toEye = normalize(eye - groundPoint - vec3(0.0, depth, 0.0));
  color = withReflection(color, normal, toEye, sun);
  return mix(color, light * foamAlbedo, foam * foamCover * exp(-depth * foamPerDepth));
}

vec3 lit(vec3 normal) {
  vec2 horizon = texture(horizons, edgeToEdge(groundPoint.xz, vec2(textureSize(horizons, 0)))).xy;
  float sun = sunVisibility(horizon.x) * sunThroughClouds(smoothPoint - eye);
  vec3 color = albedo * lightOnGround(normal, sun, horizon.y);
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
  return shoulder(throughAir(color, smoothPoint - eye));
}

void main() {
  vec3 normal = normalize(groundNormal);
#if SHADING == LIT
  vec3 color = lit(normal);
#elif SHADING <= SLOPE
  vec3 color = plainlyShaded(SHADING, albedo, normal);
#else
  vec3 color = heat(angleBetween(normal, exactNormal) / errorRange);
#endif

  vec3 ink = inkOn(color);
#if CONTOURS
  color = mix(color, ink, contoursAt(smoothPoint.y));
#endif
#if WIREFRAME
  color = mix(color, ink, wireframeAt((smoothPoint.xz + 0.5) * resolution));
#endif
#if LATTICE
  color = withLattice(color, smoothPoint.xz);
#endif
  fragment = vec4(color, 1.0);
}
