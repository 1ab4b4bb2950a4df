// Stacks one sample's passes, front to back. All colours are premultiplied.

uniform sampler2D uOpaqueDepth, uImage, uFront, uTail, uTailWeight;
uniform vec4 uBackdrop;
uniform vec2 uShade;  // the radius of the ambient shade in pixels, and a turn
out vec4 oColor;

// shade darkens a pixel that has nearer surfaces around it. Taps come in opposite
// pairs, so that a sloping plane does not shade itself; each sample turns them.
float shade(ivec2 pixel) {
    float depth = decodeDepth(texelFetch(uOpaqueDepth, pixel, 0).r);
    float unit = uPixel * (uOrtho ? 1.0 : depth), sum = 0.0;
    ivec2 last = textureSize(uOpaqueDepth, 0) - 1;
    for (int i = 0; i < 4; i++) {
        float angle = 2.4 * float(i) + 6.283 * uShade.y;
        float radius = uShade.x * (float(i) + 0.3 + 0.7 * fract(7.0 * uShade.y)) / 4.0;
        ivec2 tap = ivec2(round(radius * vec2(cos(angle), sin(angle))));
        vec2 rise = depth - vec2(
            decodeDepth(texelFetch(uOpaqueDepth, clamp(pixel + tap, ivec2(0), last), 0).r),
            decodeDepth(texelFetch(uOpaqueDepth, clamp(pixel - tap, ivec2(0), last), 0).r));
        rise = clamp(rise / (radius * unit), -2.0, 2.0);
        sum += clamp(0.5 * (rise.x + rise.y), 0.0, 1.0);
    }
    return 1.0 - 0.13 * sum;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = texelFetch(uImage, pixel, 0);
    if (color.a > 0.0) color.rgb *= shade(pixel);
    color += (1.0 - color.a) * uBackdrop;
#ifdef LAYERED
    vec4 tail = texelFetch(uTail, pixel, 0), front = texelFetch(uFront, pixel, 0);
    vec3 mean = tail.rgb / max(texelFetch(uTailWeight, pixel, 0).r, 1e-30);
    color = mix(vec4(mean, 1.0), color, tail.a);
    color = front + (1.0 - front.a) * color;
#endif
    oColor = color;
}
