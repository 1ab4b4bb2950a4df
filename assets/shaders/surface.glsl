// Lighting, the depth cue, and the output of each pass. PEEL keeps the nearest
// translucent surface behind those already peeled; TAIL averages all the rest.

uniform float uOpacity;
uniform bool uHaze;  // not peeled, so all of it belongs to the tail
uniform vec3 uBackground;
uniform vec2 uFog;  // the depth where the cue starts, and 1 / its length
uniform sampler2D uOpaqueDepth, uPeeledDepth;

layout(location = 0) out vec4 oColor;
#ifdef TAIL
layout(location = 1) out vec4 oWeight;
#endif

// light shades a colour under a sky, a key light above the left shoulder and a
// weak fill. Squaring stands in for the sRGB curve.
vec3 light(vec3 color, vec3 normal, vec3 toEye) {
    const vec3 key = vec3(-0.42, 0.62, 0.66), fill = vec3(0.78, -0.2, 0.59);
    float wrap = max(dot(normal, key) + 0.25, 0.0) / 1.25;
    float amount = 0.36 + 0.12 * normal.y + 0.8 * wrap * wrap + 0.16 * max(dot(normal, fill), 0.0);
    float gloss = max(dot(normal, normalize(key + toEye)), 0.0);
    gloss *= gloss; gloss *= gloss; gloss *= gloss;
    float sheen = gloss;
    gloss *= gloss; gloss *= gloss; gloss *= gloss;
    return min(sqrt(color * color * amount + 0.02 * sheen + 0.2 * gloss), 1.0);
}

// glass makes a translucent surface denser where it is seen edge on.
float glass(float alpha, float facing) {
    alpha *= uOpacity;
#if defined(PEEL) || defined(TAIL)
    alpha = alpha >= 0.999 ? 1.0 : 1.0 - pow(1.0 - alpha, 0.7 / max(facing, 0.2));
#endif
    return alpha;
}

// hidden reports whether this pass can skip all depths from near to far.
bool hidden(float near, float far) {
#if defined(PEEL) || defined(TAIL)
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    return encodeDepth(near) >= texelFetch(uOpaqueDepth, pixel, 0).r
        || !uHaze && encodeDepth(far) <= texelFetch(uPeeledDepth, pixel, 0).r + 2e-7;
#else
    return false;
#endif
}

void emit(vec3 color, float alpha, float depth) {
    if (alpha < 0.002 || hidden(depth, depth)) discard;
    float fog = clamp((depth - uFog.x) * uFog.y, 0.0, 1.0);
    color = mix(color, uBackground, 0.6 * fog * fog);
#ifdef TAIL
    float peeled = uHaze ? min(depth, uFog.x) : decodeDepth(texelFetch(uPeeledDepth, ivec2(gl_FragCoord.xy), 0).r);
    float behind = 1.0 + 12.0 * min((depth - peeled) * uFog.y, 10.0);
    float weight = alpha / (behind * behind * behind);
    oColor = vec4(color * weight, alpha);
    oWeight = vec4(weight);
#else
    oColor = vec4(color * alpha, alpha);
    gl_FragDepth = encodeDepth(depth);
#endif
}
