in vec3 vAt, vNormal;
in vec4 vColor;

uniform sampler2D uImage;

void main() {
#ifdef SHEET
    vec4 color = texture(uImage, vNormal.xy);
    color.a *= uOpacity;
#else
    vec4 color = vec4(vColor.rgb, vColor.a * uOpacity);
    if (dot(vNormal, vNormal) > 1e-12) {
        vec3 toEye = uOrtho ? vec3(0.0, 0.0, 1.0) : normalize(-vAt);
        vec3 normal = normalize(vNormal);
        float facing = dot(normal, toEye);
        color = vec4(light(vColor.rgb, facing < 0.0 ? -normal : normal, toEye), glass(vColor.a, abs(facing)));
    }
#endif
    if (dot(uCut.xyz, vAt) > uCut.w) discard;
    emit(color.rgb, color.a, -vAt.z);
}
