/** The catch24 features written out as they are defined, with no care for speed and nothing from the library. */
const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
const sum = (v) => v.reduce((total, value) => total + value, 0);
const mean = (v) => sum(v) / v.length;
const dot = (a, b) => sum(a.map((value, t) => value * b[t]));
const diff = (v) => v.slice(1).map((value, t) => value - v[t]);
const ascending = (v) => v.toSorted((a, b) => a - b);

function centred(v) {
  const centre = mean(v);
  return v.map((value) => value - centre);
}

const variance = (v) => dot(centred(v), centred(v)) / (v.length - 1);
const std = (v) => Math.sqrt(variance(v));

function quantile(v, probability) {
  const sorted = ascending(v);
  const position = Math.min(v.length - 1, Math.max(0, probability * v.length - 0.5));
  const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return low + (position % 1) * (high - low);
}

function autocorrelation(v) {
  const deviations = centred(v);
  return range(0, v.length - 1).map((lag) => dot(deviations.slice(lag), deviations) / dot(deviations, deviations));
}

const firstZero = (v) => (v.every((value) => value === v[0]) ? 0 : autocorrelation(v).findIndex((r) => r <= 0));

function histogram(v, bins) {
  const low = Math.min(...v);
  const width = (Math.max(...v) - low) / bins;
  return range(0, bins - 1).map((j) => ({
    centre: low + (j + 0.5) * width,
    count: v.filter((value) => Math.min(bins - 1, Math.floor((value - low) / width)) === j).length,
  }));
}

function mode(z, bins) {
  const cells = histogram(z, bins);
  const fullest = Math.max(...cells.map(({ count }) => count));
  return mean(cells.filter(({ count }) => count === fullest).map(({ centre }) => centre));
}

function outlierTiming(v) {
  if (Math.max(...v) < 0.01) return 0;
  const passing = (j) => range(1, v.length).filter((t) => v[t - 1] >= j * 0.01);
  const sets = range(0, Math.ceil(100 * Math.max(...v))).map(passing);
  const last = sets.findLastIndex((set) => (100 * (set.length - 1)) / sets[0].length > 2);
  const timings = sets.slice(0, Math.max(0, last) + 1).map((set) => quantile(set, 0.5) / (v.length / 2) - 1);
  return quantile(timings, 0.5);
}

function spectrum(z) {
  const m = 2 ** Math.ceil(Math.log2(z.length));
  const power = range(0, m / 2).map((j) => {
    const parts = [Math.cos, Math.sin].map((wave) => sum(z.map((value, t) => value * wave((2 * Math.PI * j * t) / m))));
    return ((j === 0 || j === m / 2 ? 1 : 2) * dot(parts, parts)) / (z.length * m);
  });
  return {
    low_freq_power: sum(power.slice(0, Math.floor(power.length / 5))),
    centroid_freq: (2 * Math.PI * power.findIndex((_, j) => sum(power.slice(0, j + 1)) > sum(power) / 2)) / m,
  };
}

const stretch = (n, isMarked) =>
  Math.max(0, ...diff(range(1, n - 1).filter((t) => t === 1 || t === n - 1 || isMarked(t - 1))));

function pairTable(symbols, size, lag) {
  const share = (a, b) => mean(symbols.slice(lag).map((late, t) => Number(symbols[t] === a && late === b)));
  return range(0, size - 1).map((a) => range(0, size - 1).map((b) => share(a, b)));
}

function tercileTable(v) {
  const cuts = [quantile(v, 1 / 3), quantile(v, 2 / 3)];
  const symbols = v.map((value) => cuts.filter((cut) => value > cut).length);
  return pairTable(symbols, 3, 1);
}

function binnedInformation(z) {
  const [low, high] = [Math.min(...z), Math.max(...z)];
  const bins = z.map((value) => range(0, 4).findLast((j) => value >= low + (j * (high - low + 0.2)) / 5 - 0.1));
  const table = pairTable(bins, 5, 2);
  const term = (p, a, b) => (p > 0 ? p * Math.log(p / (sum(table[a]) * sum(table.map((row) => row[b])))) : 0);
  return sum(table.flatMap((row, a) => row.map((p, b) => term(p, a, b))));
}

const isTrough = (curve, k) => curve[k - 1] > curve[k] && curve[k] < curve[k + 1];

function informationTime(z) {
  const last = Math.min(40, Math.ceil(z.length / 2));
  const information = range(0, last).map((lag) => {
    const [early, late] = [centred(z.slice(0, z.length - lag)), centred(z.slice(lag))];
    return -0.5 * Math.log(1 - dot(early, late) ** 2 / (dot(early, early) * dot(late, late)));
  });
  return (range(2, last - 1).find((lag) => isTrough(information, lag)) ?? last + 1) - 1;
}

/** Least-squares residuals, by Gram–Schmidt. */
function residuals(v, [first, ...others]) {
  if (first === undefined) return v;
  const without = (column) => {
    const weight = dot(column, first) / dot(first, first);
    return column.map((value, t) => value - weight * first[t]);
  };
  return residuals(without(v), others.map(without));
}

const aboutLine = (x, y) => residuals(y, [x.map(() => 1), x]);

function periodicity(z) {
  const n = z.length;
  if (n < 10) return 0;
  const times = range(1, n).map((t) => t - Math.floor(n / 2));
  const powers = range(0, 3).map((power) => times.map((t) => t ** power));
  const e = residuals(z, [...powers, times.map((t) => Math.max(0, t) ** 3)]);
  const a = range(0, Math.ceil(n / 3)).map((lag) => dot(e.slice(lag), e) / (n - lag));
  const rise = (k) => a[k] - a[range(2, k).findLast((lag) => isTrough(a, lag))];
  const peak = range(2, a.length - 2).find((k) => a[k - 1] < a[k] && a[k] > a[k + 1] && a[k] >= 0 && rise(k) >= 0.01);
  return (peak ?? 1) - 1;
}

function embeddingMisfit(z) {
  const delay = Math.min(firstZero(z), Math.floor(z.length / 10));
  const steps = diff(z);
  const d = steps.slice(delay).map((step, t) => Math.sqrt(steps[t] ** 2 + step ** 2));
  if (std(d) < 0.001) return 0;
  const bins = Math.ceil((Math.max(...d) - Math.min(...d)) / ((3.5 * std(d)) / Math.cbrt(d.length)));
  const gap = ({ centre, count }) => Math.abs(count / d.length - Math.exp(-centre / mean(d)) / mean(d));
  return mean(histogram(d, bins).map(gap));
}

function scalingBreak(length, steps, squaredSize) {
  const logSpan = Math.log(Math.floor(length / 2)) - Math.log(5);
  const scales = [...new Set(range(0, 49).map((i) => Math.round(Math.exp(Math.log(5) + (i * logSpan) / 49))))];
  const n = scales.length;
  if (n < 12) return 0;
  const profile = steps.map((_, t) => sum(steps.slice(0, t + 1)));
  const windows = (s) => range(1, Math.floor(profile.length / s)).map((w) => profile.slice((w - 1) * s, w * s));
  const x = scales.map(Math.log);
  const y = scales.map((s) => Math.log(mean(windows(s).map((w) => squaredSize(aboutLine(range(1, s), w))))) / 2);
  const misfit = (start, end) => Math.hypot(...aboutLine(x.slice(start, end), y.slice(start, end)));
  const costs = range(6, n - 6).map((b) => misfit(0, b) + misfit(b - 1, n));
  return (costs.indexOf(Math.min(...costs)) + 6) / n;
}

/** For a series that is not constant. */
export function literalCatch24(x) {
  const n = x.length;
  const spread = std(x);
  const z = centred(x).map((value) => value / spread);
  const r = autocorrelation(z);
  const decay = range(1, n - 2).find((lag) => r[lag] < 1 / Math.E);
  const tau = firstZero(z);
  const transitions = tercileTable(z.filter((_, t) => t % tau === 0));
  const alternate = range(1, Math.floor(n / 2)).map((i) => z[2 * i - 2]);
  return {
    mean: mean(x),
    std: spread,
    mode_5: mode(z, 5),
    mode_10: mode(z, 10),
    outlier_timing_pos: outlierTiming(z),
    outlier_timing_neg: outlierTiming(z.map((value) => -value)),
    acf_timescale: decay === undefined ? n : decay - 1 + (1 / Math.E - r[decay - 1]) / (r[decay] - r[decay - 1]),
    acf_first_min: range(1, n - 2).find((lag) => isTrough(r, lag)) ?? n,
    ...spectrum(z),
    forecast_error: n <= 4 ? NaN : std(z.slice(3).map((value, t) => value - mean(z.slice(t, t + 3)))),
    whiten_timescale: firstZero(diff(z)) / tau,
    high_fluctuation: mean(diff(z).map((step) => Number(1000 * Math.abs(step) > 40))),
    trev: mean(diff(z).map((step) => step ** 3)),
    stretch_high: stretch(n, (t) => z[t] <= mean(z)),
    stretch_decreasing: stretch(n, (t) => z[t + 1] >= z[t]),
    entropy_pairs: -sum(tercileTable(z).flatMap((row) => row.map((p) => (p > 0 ? p * Math.log(p) : 0)))),
    transition_variance: sum(range(0, 2).map((b) => variance(transitions.map((row) => row[b])))),
    ami2: binnedInformation(z),
    ami_timescale: informationTime(z),
    periodicity: periodicity(z),
    embedding_dist: embeddingMisfit(z),
    rs_range: scalingBreak(n, z, (e) => (Math.max(...e) - Math.min(...e)) ** 2),
    dfa: scalingBreak(n, alternate, (e) => dot(e, e) / e.length),
  };
}
