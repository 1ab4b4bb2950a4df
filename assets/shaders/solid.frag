// Casts a ray at one homothet. In body coordinates it is the unit ball of gauge.

flat in vec4 vHomothet;
flat in vec4 vColor;
in vec3 vOffset;

uniform mat3 uToBody;  // from view space, where the body reaches 1 at most
uniform vec2 uShape;   // LP: p and 1/p. LENS: the balls' offset and radius.

// gauge returns the gradient of the norm in xyz, and the norm in w.
vec4 gauge(vec3 v) {
#if defined(LP)
    vec3 a = abs(v);
    float top = max(max(a.x, a.y), max(a.z, 1e-20));
    a = max(a / top, 1e-9);
    vec3 powers = pow(a, vec3(uShape.x - 1.0));
    float sum = dot(powers, a), root = pow(sum, uShape.y);
    return vec4(sign(v) * powers * (root / sum), top * root);
#elif defined(LENS)
    v.z *= uShape.y;
    float l = length(v);
    return vec4(v.xy / l, (uShape.y * v.z / l + sign(v.z) * uShape.x), l + uShape.x * abs(v.z) / uShape.y);
#else
    float l = length(v);
    return vec4(v / l, l);
#endif
}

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
#if defined(LP) || defined(LENS)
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
