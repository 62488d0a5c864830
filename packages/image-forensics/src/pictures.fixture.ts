/** A grey picture in floats, from a function of position. */
export function picture(width, height, level) {
  const data = Float32Array.from({ length: width * height }, (_, i) =>
    level(i % width, Math.floor(i / width)),
  );
  return { width, height, channels: 1, data };
}

export const row = (...levels) => ({
  width: levels.length,
  height: 1,
  channels: 1,
  data: Uint8Array.from(levels),
});

export const wave = (cycles) => Math.cos(2 * Math.PI * cycles);

/** The amplitude of one frequency, by a direct Fourier sum under a Hann window. */
export function amplitudeAt({ width, height, data }, u, v) {
  let [real, imaginary, total] = [0, 0, 0];
  data.forEach((level, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    const weight = (1 - wave(x / width)) * (1 - wave(y / height));
    real += weight * level * wave(u * x + v * y);
    imaginary += weight * level * wave(u * x + v * y - 0.25);
    total += weight;
  });
  return (2 * Math.hypot(real, imaginary)) / total;
}
