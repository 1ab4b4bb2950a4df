uniform sampler2D uImage;
out vec4 oColor;

void main() { oColor = texelFetch(uImage, ivec2(gl_FragCoord.xy), 0); }
