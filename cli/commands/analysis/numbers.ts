export function percentText(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

export function probabilityText(value: number): string {
  if (value === 0) return "<1e-300";
  return value < 0.001 ? value.toExponential(1) : value.toPrecision(2);
}
