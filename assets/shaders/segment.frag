flat in vec4 vColor;
flat in vec3 vFrom, vTo;
flat in vec2 vExtent;
in vec2 vPlace;

void main() {
    float along = clamp(vPlace.x, 0.0, vExtent.x);
    if (length(vPlace - vec2(along, 0.0)) > vExtent.y) discard;
    float s = along / max(vExtent.x, 1e-4);
    s = s * spread(vFrom) / mix(spread(vTo), spread(vFrom), s);
    vec3 at = mix(vFrom, vTo, s);
    if (dot(uCut.xyz, at) > uCut.w) discard;
    // Lifted toward the eye, so that an edge shows on the faces that it bounds.
    float lift = (2.0 + 3.0 * vExtent.y) * uPixel * spread(at);
    emit(vColor.rgb, vColor.a * uOpacity, -at.z - lift);
}
