// Casts a ray at one homothet. In body coordinates it is the unit ball of gauge,
// which the kind of body supplies.

flat in vec4 vHomothet;
flat in vec4 vColor;
in vec3 vOffset;

uniform mat3 uToBody;  // from view space, where the body reaches 1 at most

void main() {
    float size = vHomothet.w;
    vec3 onRay = vHomothet.xyz + vOffset;
    vec3 ray = uOrtho ? vec3(0.0, 0.0, -1.0) : normalize(onRay);
    // The ray is closest + t·ray about the centre, in units of the size.
    vec3 closest = vOffset / size;
    closest -= dot(closest, ray) * ray;
    float chord = 1.0 - dot(closest, closest);
    if (chord < 0.0 || hidden(-vHomothet.z - size, -vHomothet.z + size)) discard;

    vec3 o = uToBody * closest, d = uToBody * ray;
#ifndef ROUND
    // The norm is convex along the ray, so Newton's method stays outside.
    float t = -sqrt(chord);
    vec4 g = gauge(o + t * d);
    for (int i = 0; i < 24 && g.w > 1.0002; i++) {
        float slope = dot(g.xyz, d);
        if (slope >= 0.0) break;
        t -= (g.w - 1.0) / slope;
        g = gauge(o + t * d);
    }
    if (g.w > 1.001) discard;
#else
    float middle = -dot(o, d) / dot(d, d);
    vec3 nearest = o + middle * d;
    float room = 1.0 - dot(nearest, nearest);
    if (room < 0.0) discard;
    float t = middle - sqrt(room / dot(d, d));
    vec4 g = vec4(o + t * d, 1.0);
#endif
    vec3 normal = normalize(g.xyz * uToBody);
    vec3 at = vHomothet.xyz + size * (closest + t * ray);

#ifdef CUT  // software renderers pay for a branch even where it is not taken
    float beyond = dot(uCut.xyz, at) - uCut.w;
    if (beyond > 0.0) {
        // Entered on the hidden side: show the cut face, if the ray meets it.
        float rate = dot(uCut.xyz, ray);
        if (rate >= 0.0) discard;
        t -= beyond / (rate * size);
        float inside = gauge(o + t * d).w;
        if (inside > 1.0) discard;
        // Sinking the face a little parts overlapping ones cleanly.
        at = vHomothet.xyz + size * (closest + (t + 0.02 * (0.1 + inside)) * ray);
        normal = uCut.xyz;
    }
#endif
    if (!uOrtho && -at.z < NEAR) discard;
    emit(light(vColor.rgb, normal, -ray), glass(vColor.a, -dot(normal, ray)), -at.z);
}
