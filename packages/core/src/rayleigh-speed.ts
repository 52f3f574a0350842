/**
 * x = vR²/vs² in an isotropic solid with a = vs²/vp², which is at most a half. Rayleigh's equation is
 * x = 16(1 − a)/(x² − 8x + 24 − 16a), and its iteration halves the error with each step, or better.
 */
export function rayleighSpeedSquared(a: number): number {
  let x = 0.85;
  for (let step = 0; step < 40; step++) x = (16 * (1 - a)) / (x * x - 8 * x + 24 - 16 * a);
  return x;
}
