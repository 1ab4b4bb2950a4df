// Shared by every stage that draws geometry.
//
// View space has the eye at the origin, looking down -z, and the camera's target
// at z = -1. Its unit is thus the camera's distance, whatever the scene's scale.

uniform mat3 uRotate;   // scene directions to view space
uniform vec3 uShift;    // where the buffers' origin lies in view space
uniform float uScale;   // view units for one unit of the buffers
uniform bool uOrtho;
uniform vec4 uProject;  // slopes to device coordinates: scale in xy, offset in zw
uniform float uPixel;   // the slope that one pixel spans
uniform vec4 uCut;      // hides x where dot(uCut.xyz, x) > uCut.w

const float NEAR = 0.01;

vec3 toView(vec3 at) { return uRotate * at * uScale + uShift; }

// spread is how wide a unit of slope is at a point.
float spread(vec3 p) { return uOrtho ? 1.0 : -p.z; }

// toClip clips at the near plane only. Fragments write their own depth.
vec4 toClip(vec3 p) {
    float w = spread(p);
    return vec4(p.xy * uProject.xy + uProject.zw * w, uOrtho ? 0.0 : w - 2.0 * NEAR, w);
}

// Stored depth maps the whole line into (0, 1), most finely about the target, so
// that there is no far plane.
float encodeDepth(float depth) {
    float x = depth - 1.0;
    return 0.5 + 0.5 * x / (1.0 + abs(x));
}

float decodeDepth(float stored) {
    float y = 2.0 * stored - 1.0;
    return 1.0 + y / max(1.0 - abs(y), 1e-7);
}
