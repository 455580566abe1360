import { defineOperation } from "../../core/operation.js";
import { poincareAxes, triangularIndex } from "./heart-rate-measures.js";

export const intervalGeometry = defineOperation({
  name: "MD_RawHRVMeas",
  description:
    "Geometric measures of heart-rate variability for beat intervals in seconds: how flat their histogram is, and " +
    "the width and length of their Poincaré plot (Brennan et al. 2001).",
  keywords: ["raw"],
  fieldKeywords: { distribution: /^tri/, medical: ["SD1", "SD2", "CVI"], spreadDependent: ["SD1", "SD2", "CVI"] },
  reference: "standin",
  outputs: {
    tri10: "number of values over the count of the fullest of 10 bins",
    tri20: "number of values over the count of the fullest of 20 bins",
    trisqrt: "number of values over the count of the fullest of about √N bins",
    SD1: "spread of the Poincaré plot across its diagonal, times 1000",
    SD2: "spread of the Poincaré plot along its diagonal, times 1000",
    CVI: "cardiac vagal index, log₁₀(16·SD1·SD2) (Toichi et al. 1997)",
  },
  calls: [{ label: "MD_RawHRVMeas", input: "x" }],
  compute(series) {
    const { SD1, SD2 } = poincareAxes(series);
    return {
      tri10: triangularIndex(series, 10),
      tri20: triangularIndex(series, 20),
      trisqrt: triangularIndex(series, "sqrt"),
      SD1,
      SD2,
      CVI: Math.log10(16 * SD1 * SD2),
    };
  },
});
