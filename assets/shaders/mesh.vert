layout(location = 0) in vec3 aAt;
layout(location = 1) in vec4 aColor;
layout(location = 2) in vec3 aNormal;  // SHEET: the place in the image

out vec3 vAt, vNormal;
out vec4 vColor;

void main() {
    vAt = toView(aAt);
#ifdef SHEET
    vNormal = aNormal;
#else
    vNormal = uRotate * aNormal;
#endif
    vColor = aColor;
    gl_Position = toClip(vAt);
}
