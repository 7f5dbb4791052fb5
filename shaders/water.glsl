// How the sea, lakes and streams look, on the mesh and the chunks alike.
#pragma once
#include "streams.glsl"

uniform vec3 waterColor;
uniform float waterClarity;
uniform float marksWater; // 1 if water_reflection.frag will add what the water mirrors.
uniform vec2 waveDrift;

// Chosen by eye, unless a source is given. Depths are in units of the clarity.
const vec3 waterAbsorption = vec3(3.4, 1.25, 1.05); // Red goes first, so shallows are turquoise.
const float inlandDepth = 0.8; // Lakes and streams are shallow, and would show their grass.
const float lakeShelf = 2e-4;  // In world units: the true depth at which a lake has gained that.
const float wetDarkening = 0.9;
const float shadedWaterLight = 0.3;   // The share of the sun that scatters into a shadow.
const float headOnReflectance = 0.02; // Schlick's F0 for water: ((1.33 - 1) / (1.33 + 1))^2.
const float grazingReflectance = 0.8; // Below 1, as ripples hide the flattest angles.
const float glintShininess = 220.0;
const float glintStrength = 0.35;
const float waveSlope = 0.3;
const float lakeCalm = 0.5;
const float swellShare = 0.25;
const float foamAlbedo = 0.8;
const float foamCover = 0.45;
const float streamFoamCover = 0.42;
const float foamDepth = 0.05;
const float surgeStops = 6.0;
const float deepestFoam = 7e-4; // In world units.

struct Water {
  float cover;  // The share of the pixel.
  float depth;  // Of still water, in world units.
  float lake;   // 1 in a lake, and 0 in the sea.
  float stream; // 1 in the middle of a stream.
};

// The colour of the water itself. Deeper water is darker.
vec3 waterBody(float depth) { return waterColor * mix(0.42, 1.6, exp(-depth / 2.5)); }

// Gusts roughen it in streaks, which also tilt toward the eye by `lean`, and so show more of the depths.
vec2 waveTilt(vec2 fromEye, float lean) {
  vec4 swell = patternAt(fromEye, 7.0);
  vec2 chop = patternAt(fromEye - waveDrift, 127.0).gb + patternAt(fromEye - 0.4 * waveDrift, 811.0).gb - 1.0;
  float gust = smoothstep(0.35, 0.7, swell.r);
  return waveSlope * (chop * (0.5 + gust) + swellShare * (swell.gb - 0.5) -
                      normalize(fromEye + 1e-9) * (lean * (0.05 + 0.12 * gust)));
}

// Lays the sky and the sun's glint over the colour of water. Alpha is the sky's share, if that is left
// for later.
vec4 withReflection(vec3 color, vec3 normal, vec3 toEye, float sun) {
  float fresnel =
      headOnReflectance + grazingReflectance * pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 5.0);
  float glint = pow(max(dot(normal, normalize(toEye + toSun)), 0.0), glintShininess);
  vec3 mirrored = reflect(-toEye, normal);
  vec3 sky = skyAlong(vec3(mirrored.x, abs(mirrored.y), mirrored.z)) * (1.0 - marksWater);
  return vec4(mix(color, sky, fresnel) + sunColor * (sun * sun * glint * glintStrength), fresnel * marksWater);
}

// `ground` is lit already, and `fromEye` leads to the water's surface. Alpha is as above.
vec4 withWater(vec3 ground, Water water, float sun, vec3 fromEye) {
  float still = water.depth / waterClarity;
  float depth = max(still + water.lake * min(water.depth / lakeShelf, 1.0) * inlandDepth,
                    water.stream * inlandDepth);
  vec3 light = ambientLight(vec3(0, 1, 0)) + sunLight(vec3(0, 1, 0)) * mix(shadedWaterLight, 1.0, sun);
  vec3 color = mix(waterBody(depth) * light, ground * wetDarkening, exp(-depth * waterAbsorption));
  vec2 tilt = waveTilt(fromEye.xz, 1.0) * (1.0 - lakeCalm * water.lake);
  // Waves break the line of foam, and carry it up and down the shore.
  float surge = exp2(surgeStops * (tilt.x + tilt.y) / waveSlope);
  float foam = foamCover * (1.0 - water.lake) * exp(-depth * surge / min(foamDepth, deepestFoam / waterClarity));
#if RIVERS
  Ripples ripples = ripplesAt(fromEye);
  float running = water.stream * exp(-water.depth / lakeShelf);
  tilt = mix(tilt, ripples.tilt, running);
  foam = max(foam, streamFoamCover * running * ripples.foam);
#endif
  vec4 wet = withReflection(color, normalize(vec3(tilt.x, 1.0, tilt.y)), -normalize(fromEye), sun);
  return mix(vec4(ground, 0), mix(wet, vec4(light * foamAlbedo, 0), foam), water.cover);
}
