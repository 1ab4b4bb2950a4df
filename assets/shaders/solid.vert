// Each instance is the rectangle around a homothet's bounding ball, in the plane
// of its centre. The fragment stage casts a ray at the true shape.

layout(location = 0) in vec4 aHomothet;
layout(location = 1) in vec4 aColor;

uniform vec3 uSizing;    // size of a point, growth, and a factor on the sum

flat out vec4 vHomothet; // in view space
flat out vec4 vColor;
out vec3 vOffset;        // from the centre to the rectangle

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec3 c = toView(aHomothet.xyz);
    float size = aHomothet.w + uSizing.y;
    size = (aHomothet.w > 0.0 ? size : max(size, uSizing.x)) * uSizing.z * uScale;
    size = max(size, 0.8 * uPixel * spread(c));
    float r = size, depth = -c.z;

    vec2 slope;
    if (uOrtho) {
        vOffset = vec3(corner * r, 0.0);
        slope = c.xy + vOffset.xy;
    } else if (depth > 1.01 * r) {
        float room = depth * depth - r * r;
        vOffset = vec3((c.xy * r * r + corner * r * depth * sqrt(c.xy * c.xy + room)) / room, 0.0);
        slope = (c.xy + vOffset.xy) / depth;
    } else {
        // Beside or around the eye: cover the screen, or nothing if out of sight.
        bool seen = depth > -r && length(c.xy) < 4.0 * r;
        slope = ((seen ? corner : vec2(2.0)) - uProject.zw) / uProject.xy;
        vOffset = vec3(slope, -1.0) * r - c;
    }
    vHomothet = vec4(c, size);
    vColor = aColor;
    gl_Position = vec4(slope * uProject.xy + uProject.zw, 0.0, 1.0);
}
