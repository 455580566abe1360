import { defineOperation } from "../../core/operation.js";
import { fieldsFor } from "../shared/declare.js";

const PERCENTAGES = [1, 10, 20, 50];
const LENGTHS = [10, 50, 100, 1000];

/** For each t from 0 to N, the range of the first t samples and how many different ranges there have been. */
function growingRange(values: Float64Array): { ranges: Float64Array; records: Float64Array } {
  const ranges = new Float64Array(values.length + 1);
  const records = new Float64Array(values.length + 1);
  let lowest = Infinity;
  let highest = -Infinity;
  for (let t = 1; t <= values.length; t++) {
    lowest = Math.min(lowest, values[t - 1]);
    highest = Math.max(highest, values[t - 1]);
    ranges[t] = highest - lowest;
    records[t] = records[t - 1] + (t === 1 || ranges[t] > ranges[t - 1] ? 1 : 0);
  }
  return { ranges, records };
}

export const rangeEvolution = defineOperation({
  name: "SY_RangeEvolve",
  description: "How quickly the series explores its full range, and when the range so far sets new records.",
  keywords: ["stationarity"],
  reference: "direct",
  outputs: {
    totnuq: "number of different values that the range so far takes",
    ...fieldsFor(PERCENTAGES, (p) => [`nuqp${p}`, `share of the range records set in the first ${p}% of the series`]),
    ...fieldsFor(LENGTHS, (k) => [`nuql${k}`, `share of the range records set in the first ${k} samples`]),
    ...fieldsFor(PERCENTAGES, (p) => [`p${p}`, `share of the full range covered in the first ${p}% of the series`]),
    ...fieldsFor(LENGTHS, (k) => [`l${k}`, `share of the full range covered in the first ${k} samples`]),
  },
  calls: [{ label: "SY_RangeEvolve" }],
  compute({ values, length }) {
    const { ranges, records } = growingRange(values);
    const shareBy = (course: Float64Array, time: number): number =>
      time <= length ? course[time] / course[length] : NaN;
    return {
      totnuq: records[length],
      ...fieldsFor(PERCENTAGES, (p) => [`nuqp${p}`, shareBy(records, Math.floor(length * (p / 100)))]),
      ...fieldsFor(LENGTHS, (k) => [`nuql${k}`, shareBy(records, k)]),
      ...fieldsFor(PERCENTAGES, (p) => [`p${p}`, shareBy(ranges, Math.ceil(length * (p / 100)))]),
      ...fieldsFor(LENGTHS, (k) => [`l${k}`, shareBy(ranges, k)]),
    };
  },
});
