export function whole(count: number): string {
  return count.toLocaleString("en");
}

export function plural(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** It reads 0% or 100% only when it is exactly that. */
export function percentage(fraction: number): string {
  if (fraction > 0 && fraction < 0.0005) return "<0.1%";
  return fraction < 1 && fraction >= 0.9995 ? ">99.9%" : `${Number((100 * fraction).toFixed(1))}%`;
}

export function probability(value: number): string {
  if (value === 0) return "<1e-300";
  return value < 0.001 ? value.toExponential(1) : value.toPrecision(2);
}

export function tickText(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(12));
  return (size !== 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential() : String(short)).replace(/^-/, "−");
}

/** The middle goes, since names often differ only at their ends. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  return [...characters.slice(0, most >> 1), "…", ...characters.slice(1 - Math.ceil(most / 2))].join("");
}
