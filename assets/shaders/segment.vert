// Each instance is the rectangle around a segment with round ends.

layout(location = 0) in vec4 aFrom;  // w is the width in window units
layout(location = 1) in vec4 aColor;
layout(location = 2) in vec3 aTo;

uniform float uLineScale;  // pixels for one window unit

flat out vec4 vColor;
flat out vec3 vFrom, vTo;  // in view space
flat out vec2 vExtent;     // length and half the width, in pixels
out vec2 vPlace;           // along and across, in pixels

void main() {
    vec3 a = toView(aFrom.xyz), b = toView(aTo);
    bool seen = uOrtho || min(a.z, b.z) < -NEAR;
    if (!uOrtho && a.z > -NEAR) a = mix(a, b, (a.z + NEAR) / (a.z - b.z));
    if (!uOrtho && b.z > -NEAR) b = mix(b, a, (b.z + NEAR) / (b.z - a.z));

    vec2 from = a.xy / (spread(a) * uPixel), run = b.xy / (spread(b) * uPixel) - from;
    float len = length(run), radius = 0.5 * aFrom.w * uLineScale;
    vec2 along = len > 1e-4 ? run / len : vec2(1.0, 0.0);
    vPlace = vec2((gl_VertexID & 1) == 0 ? -radius : len + radius, gl_VertexID < 2 ? -radius : radius);
    vec2 slope = (from + vPlace.x * along + vPlace.y * vec2(-along.y, along.x)) * uPixel;

    vColor = aColor;
    vFrom = a;
    vTo = b;
    vExtent = vec2(len, radius);
    gl_Position = seen ? vec4(slope * uProject.xy + uProject.zw, 0.0, 1.0) : vec4(2.0, 2.0, 0.0, 1.0);
}
