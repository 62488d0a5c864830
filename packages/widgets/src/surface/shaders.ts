/** Stands for an unmeasured height, since shaders need not know NaN. */
export const MISSING = 1e30;
/** Cells of the mesh along each side. The shading has the scan's full detail whatever this is. */
export const MESH = 192;

const COMMON = `#version 300 es
precision highp float;
uniform highp sampler2D heights;
uniform vec2 sizeUm;
uniform float gain;
float heightAt(vec2 place) {
  ivec2 size = textureSize(heights, 0);
  return texelFetch(heights, clamp(ivec2(place * vec2(size)), ivec2(0), size - 1), 0).r;
}
bool isMissing(float height) { return height > ${MISSING / 10}; }
`;

export const VERTEX = `${COMMON}
uniform vec2 turn;
uniform vec2 limitsUm;
uniform vec4 window;
out vec2 place;
const ivec2 CORNERS[6] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));
void main() {
  int cell = gl_VertexID / 6;
  place = vec2(ivec2(cell % ${MESH}, cell / ${MESH}) + CORNERS[gl_VertexID % 6]) / ${MESH}.0;
  float height = heightAt(place);
  float z = isMissing(height) ? 0.0 : gain * clamp(height, limitsUm.x, limitsUm.y);
  vec2 p = mat2(cos(turn.x), -sin(turn.x), sin(turn.x), cos(turn.x)) * ((place - 0.5) * sizeUm);
  vec2 seen = vec2(p.x, p.y * cos(turn.y) - z * sin(turn.y)) + 0.5 * sizeUm;
  float nearness = (p.y * sin(turn.y) + z * cos(turn.y)) / (8.0 * length(sizeUm));
  gl_Position = vec4(((seen - window.xy) / window.zw * 2.0 - 1.0) * vec2(1.0, -1.0), -nearness, 1.0);
}`;

export const FRAGMENT = `${COMMON}
uniform vec3 light;
in vec2 place;
out vec4 color;
float slope(vec2 reach, float here) {
  float ahead = heightAt(place + reach), behind = heightAt(place - reach);
  return ((isMissing(ahead) ? here : ahead) - (isMissing(behind) ? here : behind)) / (2.0 * length(reach * sizeUm));
}
void main() {
  vec2 reach = max(1.0 / vec2(textureSize(heights, 0)), 0.5 * fwidth(place));
  float here = heightAt(place);
  if (isMissing(here)) discard;
  vec3 normal = normalize(vec3(-gain * slope(vec2(reach.x, 0.0), here), -gain * slope(vec2(0.0, reach.y), here), 1.0));
  color = vec4(vec3(0.1 + 0.9 * max(0.0, dot(normal, light))), 1.0);
}`;
