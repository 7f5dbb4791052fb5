// Depth is reversed: the near plane's distance over the point's, so 1 is nearest and 0 infinitely
// far. In a float buffer, it is then equally precise at any distance (Upchurch and Desbrun, 2012).
// Without glClipControl, OpenGL would round that away, so each fragment writes its own.
#pragma once

uniform float nearPlane;

void writeDepth(float depth) {
#if WRITES_DEPTH
  gl_FragDepth = depth;
#endif
}

void writeDepth() { writeDepth(nearPlane * gl_FragCoord.w); }
