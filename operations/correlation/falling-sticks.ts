import { defineOperation } from "../../core/operation.js";
import { median, quantile } from "../../numerics/order.js";
import { kurtosis, mean, skewness, std } from "../../numerics/summaries.js";
import { describePersistence, joined, persistenceMeanings, type Side, sidesOfZero } from "./sticks.js";

const FLAT = Math.PI / 2;

/** What becomes of a set of sticks. The last stick of a side has no angle. */
interface Falls {
  readonly angles: Float64Array;
  readonly sticks: number;
  readonly hits: number;
  readonly skips: number;
  readonly tipHits: number;
}

function topple({ times, samples }: Side): Falls {
  const angles = new Float64Array(Math.max(0, times.length - 1)).fill(FLAT);
  let [hits, skips, tipHits] = [0, 0, 0];
  for (let i = 0; i < angles.length; i++) {
    const height = Math.abs(samples[i]);
    let target = -1;
    let landsOnTip = false;
    for (let j = i + 1; j < times.length && times[j] - times[i] <= height; j++) {
      const gap = times[j] - times[i];
      const sideAngle = Math.asin(gap / height);
      // No contact comes earlier than a side contact would, and that only gets later with distance.
      if (sideAngle > angles[i]) break;
      const other = Math.abs(samples[j]);
      const isTip = height > other && Math.sqrt(height * height - other * other) > gap;
      const angle = isTip ? Math.atan(gap / other) : sideAngle;
      if (angle >= angles[i]) continue;
      angles[i] = angle;
      target = j;
      landsOnTip = isTip;
    }
    if (target >= 0) hits++;
    if (target > i + 1) skips++;
    if (landsOnTip) tipHits++;
  }
  return { angles, sticks: times.length, hits, skips, tipHits };
}

function pool(first: Falls, second: Falls): Falls {
  return {
    angles: joined(first.angles, second.angles),
    sticks: first.sticks + second.sticks,
    hits: first.hits + second.hits,
    skips: first.skips + second.skips,
    tipHits: first.tipHits + second.tipHits,
  };
}

function describeFalls(set: string, { angles, sticks, hits, skips, tipHits }: Falls): Record<string, number> {
  return {
    [`mean_${set}`]: mean(angles),
    [`median_${set}`]: median(angles),
    [`propFlat_${set}`]: (sticks - hits) / sticks,
    [`propSkip_${set}`]: skips / hits,
    [`propCase2_${set}`]: tipHits / sticks,
  };
}

function fallMeanings(set: string, sticks: string): Record<string, string> {
  return {
    [`mean_${set}`]: `mean fall angle of ${sticks}`,
    [`median_${set}`]: `median fall angle of ${sticks}`,
    [`propFlat_${set}`]: `share of ${sticks} that fall flat`,
    [`propSkip_${set}`]: `share of the hits by ${sticks} that pass over the next stick`,
    [`propCase2_${set}`]: `share of ${sticks} that land on the tip of another`,
  };
}

export const fallingSticks = defineOperation({
  name: "CO_FallingSticks",
  description:
    "Each sample stands on the zero line as a stick and topples towards later times until it meets another on its side; the angles of fall show how large values cluster. Where all the sticks of a side fall flat, its autocorrelation fields are NaN; hctsa may give rounding noise.",
  keywords: ["fallingSticks"],
  fieldKeywords: { correlation: /^(mean|median|std|diff|tau|ac1)_/, distribution: /^(prop|skewness|kurtosis|q10)/ },
  reference: "direct",
  fieldReferences: { standin: /^(tau|ac1)_/ },
  outputs: {
    ...fallMeanings("p", "the positive sticks"),
    ...fallMeanings("n", "the negative sticks"),
    ...fallMeanings("all", "all the sticks"),
    std_all: "std of all the fall angles",
    diff_pn: "mean fall angle of the positive sticks minus that of the negative",
    skewness_all: "skewness of all the fall angles",
    kurtosis_all: "kurtosis of all the fall angles",
    q10_all: "0.1 quantile of all the fall angles",
    ...persistenceMeanings("p", "the positive sticks' fall angles"),
    ...persistenceMeanings("n", "the negative sticks' fall angles"),
  },
  calls: [{ label: "CO_FallingSticks_y" }],
  cost: { milliseconds: 0.3 },
  compute(series) {
    const [positive, negative] = sidesOfZero(series).map(topple);
    const all = pool(positive, negative);
    return {
      ...describeFalls("p", positive),
      ...describeFalls("n", negative),
      ...describeFalls("all", all),
      std_all: std(all.angles),
      diff_pn: mean(positive.angles) - mean(negative.angles),
      skewness_all: skewness(all.angles),
      kurtosis_all: kurtosis(all.angles),
      q10_all: all.angles.length < 2 ? NaN : quantile(all.angles, 0.1),
      ...describePersistence("p", positive.angles),
      ...describePersistence("n", negative.angles),
    };
  },
});
