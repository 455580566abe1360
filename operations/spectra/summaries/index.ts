import { z } from "zod";
import { defineOperation } from "../../../core/operation.js";
import { empty } from "../../shared/parameters.js";
import { ZERO_BIN_NOTE } from "../padded-moduli.js";
import { bands, levels } from "./levels.js";
import { cumulativeFits, powerLocation } from "./location.js";
import { largestValue, logSpectrumPeaks } from "./peaks.js";
import { slopes } from "./slopes.js";
import { estimateSpectrum, SPECTRUM_METHODS, type SpectrumMethod, type SummaryGroup } from "./spectrum.js";

const COMMON_GROUPS = [largestValue, levels, powerLocation, cumulativeFits, ...slopes, bands(2), bands(5)];

/** Only Welch's estimate is smooth enough for its peaks to mean something. */
function groupsFor(method: SpectrumMethod): SummaryGroup[] {
  return method === "welch" ? [...COMMON_GROUPS, logSpectrumPeaks] : COMMON_GROUPS;
}

const MOVED_BY_ZERO_BIN =
  /^(log(std|mom3|ac\d|tau|area_\d_1|statav.*)|sfm|ylogareatopeak|linfitsemilog_all_(sigrat|sigma|sea1))$/;

export const spectrumSummaries = defineOperation({
  name: "SP_Summaries",
  description:
    "The shape of the power spectrum, from a plain transform ('fft'), a windowed periodogram or Welch's method: where " +
    `the power sits, how peaked it is, how it falls with frequency and how it divides among bands. With 'fft': ${ZERO_BIN_NOTE}`,
  keywords: ["fourierSpectrum"],
  reference: "standin",
  parameters: z
    .tuple([z.enum(SPECTRUM_METHODS), z.union([empty, z.enum(["rect", "hamming", "hann"])]), empty, z.literal(false)])
    .refine(
      ([method, shape]) => (method === "fft") === (shape === undefined),
      "'fft' takes [] as its window, and the other methods a window's name",
    ),
  outputs: (method) => Object.assign({}, ...groupsFor(method).map((group) => group.outputs)),
  calls: [
    { label: "SP_Summaries_fft", args: ["fft", [], [], false], fieldReferences: { none: MOVED_BY_ZERO_BIN } },
    { label: "SP_Summaries_pgram_hamm", args: ["periodogram", "hamming", [], false] },
    { label: "SP_Summaries_welch_rect", args: ["welch", "rect", [], false] },
  ],
  cost: { milliseconds: 2 },
  compute(series, method, shape) {
    const spectrum = estimateSpectrum(series, method, shape ?? "rect");
    return Object.assign({}, ...groupsFor(method).map((group) => group.compute(spectrum)));
  },
});
