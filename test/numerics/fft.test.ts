import assert from "node:assert/strict";
import { test } from "node:test";
import {
  convolve,
  fft,
  inverseFft,
  inverseRealFft,
  laggedProducts,
  powerSpectrum,
  realFft,
} from "../../numerics/fft.js";
import { seeded } from "../support/random.js";

const LENGTHS = [...Array.from({ length: 130 }, (_, i) => i + 1), 241, 358, 1000, 1024, 2209, 4097, 5400, 8633, 10007];

function directBin(re, im, k) {
  let [real, imaginary] = [0, 0];
  for (let t = 0; t < re.length; t++) {
    const angle = (-2 * Math.PI * ((k * t) % re.length)) / re.length;
    real += re[t] * Math.cos(angle) - im[t] * Math.sin(angle);
    imaginary += re[t] * Math.sin(angle) + im[t] * Math.cos(angle);
  }
  return [real, imaginary];
}

function assertClose(actual, expected, what) {
  assert.equal(actual.length, expected.length, what);
  assert.ok(
    actual.every((value, i) => Math.abs(value - expected[i]) < 1e-10),
    what,
  );
}

test("the complex transform equals the direct sum, and its inverse undoes it", () => {
  const random = seeded(1);
  for (const n of LENGTHS) {
    const [re, im] = [random.normals(n), random.normals(n)];
    const [binsRe, binsIm] = [re.slice(), im.slice()];
    fft(binsRe, binsIm);
    for (const k of [0, n - 1, random.integer(0, n - 1), random.integer(0, n - 1)]) {
      assertClose([binsRe[k], binsIm[k]], directBin(re, im, k), `bin ${k} of ${n}`);
    }
    inverseFft(binsRe, binsIm);
    assertClose(binsRe, re, `real parts, ${n} points`);
    assertClose(binsIm, im, `imaginary parts, ${n} points`);
  }
});

test("the real forms agree with the complex transform, with and without padding", () => {
  const random = seeded(2);
  for (const n of LENGTHS) {
    const values = random.normals(random.pick([n, random.integer(1, n)]));
    const padded = Float64Array.from({ length: n }, (_, t) => values[t] ?? 0);
    const [re, im] = [padded.slice(), new Float64Array(n)];
    fft(re, im);
    const half = realFft(values, n);
    assertClose(half.re, re.subarray(0, (n >> 1) + 1), `real parts, ${n} points`);
    assertClose(half.im, im.subarray(0, (n >> 1) + 1), `imaginary parts, ${n} points`);
    const moduli = half.re.map((real, k) => Math.hypot(real, half.im[k]));
    assertClose(powerSpectrum(values, n).map(Math.sqrt), moduli, `power, ${n} points`);
    assertClose(inverseRealFft(half, n), padded, `inverse, ${n} points`);
  }
});

test("convolution and lagged products equal their sums", () => {
  const random = seeded(3);
  for (let trial = 0; trial < 40; trial++) {
    const [a, b] = [random.normals(random.integer(1, 60)), random.normals(random.integer(1, 60))];
    const sums = (length, partner) =>
      Array.from({ length }, (_, t) => a.reduce((total, value, j) => total + value * (partner(t, j) ?? 0), 0));
    assertClose(
      convolve(a, b),
      sums(a.length + b.length - 1, (t, j) => b[t - j]),
      "convolution",
    );
    assertClose(
      laggedProducts(a),
      sums(a.length, (lag, j) => a[j + lag]),
      "lagged products",
    );
  }
});

test("a result is the same after the tables have been dropped and rebuilt", () => {
  const values = seeded(4).normals(4097);
  const before = realFft(values);
  for (const n of [2 ** 20, 2 ** 19 * 3]) powerSpectrum(values, n);
  assert.deepEqual(realFft(values), before);
});
