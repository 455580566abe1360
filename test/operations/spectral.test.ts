import assert from "node:assert/strict";
import { test } from "node:test";
import { Series, zScored } from "../../core/series.js";
import { powerSpectrum } from "../../numerics/fft.js";
import { sorted } from "../../numerics/order.js";
import { RandomStream } from "../../numerics/random.js";
import { sum } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import { waveletVarianceChanges } from "../../operations/changepoints/wavelet-variance-changes.js";
import { compare } from "../../operations/preprocessing/compare.js";
import { iteratedSurrogates, mapSurrogates } from "../../operations/shared/surrogates.js";
import { cepstrum } from "../../operations/spectra/cepstrum.js";
import { spectrumSummaries } from "../../operations/spectra/summaries/index.js";
import { seeded } from "../support/random.js";

const standardised = (values) => zScored(new Series(values));

test("a frequency without power spoils only the spectral summaries that take its logarithm", () => {
  const square = standardised(tabulate(256, (t) => (t >> 2) & 1));
  const result = spectrumSummaries.compute(square, "fft", undefined, undefined, false);
  assert.equal(result.maxw, Math.PI / 4);
  assert.ok(Number.isNaN(result.linfitloglog_all_a2));
});

test("the cepstrum finds the period of a series that is rich in harmonics", () => {
  const values = tabulate(400, (i) => ((i + 1) ** 2 % 23) + ((i + 1) ** 2 % 101) / 10);
  const result = cepstrum.compute(new Series(values), 100, 4);
  const expected = {
    period: 23,
    meanCeps: 0.00863120793,
    peakRatio: 4.99764721,
    CPP: 0.293290729,
    rahmonicRatio: 0.631732617,
  };
  for (const [field, value] of Object.entries(expected)) assert.ok(Math.abs(result[field] / value - 1) < 1e-8, field);
});

test("features that take the logarithm of the zero bin do not hang on rounding residue", () => {
  const values = seeded(1).autoregressive(700);
  const versions = [values, values.map((value) => 3.7 * value + 11)].map(standardised);
  assert.notEqual(sum(versions[0].values), sum(versions[1].values));
  const [first, second] = versions.map((series) => ({
    ...spectrumSummaries.compute(series, "fft"),
    ...cepstrum.compute(series, 100, 4),
  }));
  for (const [field, value] of Object.entries(first)) {
    assert.ok(Math.abs(second[field] - value) <= 1e-6 * Math.abs(value), field);
  }
});

test("changes of variance are counted", () => {
  for (const loudness of [
    [1, 6],
    [1, 6, 1],
    [6, 1, 6, 1],
  ]) {
    const values = seeded(2)
      .normals(2400)
      .map((value, t) => value * loudness[Math.floor((t * loudness.length) / 2400)]);
    assert.equal(waveletVarianceChanges.compute(standardised(values), "db3", 2, 10, 0.01), loudness.length - 1);
  }
});

test("removing a slow sinusoid makes the window means far steadier", () => {
  const values = seeded(3)
    .normals(1000)
    .map((noise, t) => noise + 5 * Math.sin(t / 100));
  assert.ok(compare.compute(new Series(values), "sin1").swms10_1 < 0.2);
});

test("surrogates keep what their method promises", () => {
  for (const n of [256, 301]) {
    const series = standardised(seeded(n).autoregressive(n, 0.8));
    const power = powerSpectrum(series.values);
    const misfit = (values) => sum(powerSpectrum(values).map((value, k) => Math.abs(value - power[k]))) / sum(power);
    const [phased, adjusted, shuffled] = ["RP", "AAFT", "RandPerm"].map(
      (method) => mapSurrogates(series, method, 2, (values) => values)[1],
    );
    const [iterated] = iteratedSurrogates(series, 1, new RandomStream());
    for (const values of [adjusted, shuffled, iterated]) assert.deepEqual(sorted(values), sorted(series.values));
    for (const values of [phased, adjusted, shuffled, iterated]) assert.notDeepEqual(values, series.values);
    assert.ok(misfit(phased) < 1e-12 && misfit(iterated) < 0.1 && misfit(shuffled) > 0.5);
  }
});

test("a set of surrogates too large to keep starts with the same ones", () => {
  const series = standardised(seeded(4).normals(2 ** 15));
  const firstSamples = (count) => mapSurrogates(series, "RP", count, (values) => values[0]);
  assert.deepEqual(firstSamples(65).slice(0, 3), firstSamples(3));
});
