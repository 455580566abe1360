import { LaggedProducts } from "../../numerics/lagged-products.js";
import { detrendSpline } from "../../numerics/spline.js";
import { defineShapeFeature } from "./define.js";

const LEAST_RISE = 0.01;

export const periodicity = defineShapeFeature({
  feature: "periodicity",
  name: "PD_PeriodicityWang_th0_01",
  keywords: ["periodicity", "spline"],
  meaning: "one less than the lag of the first clear autocovariance peak after detrending; 0 if there is none",
  description:
    "The period estimate of Wang, Wirth and Wang (2007). A two-piece cubic spline is removed; the peak must not be " +
    "negative, and must stand 0.01 above the trough before it.",
  ifConstant: 0,
  compute({ values, length }) {
    if (length < 10) return 0;
    const products = new LaggedProducts(detrendSpline(values, Math.floor(length / 2)));
    const covariance = (lag: number): number => products.at(lag) / (length - lag);
    let trough = NaN;
    for (let lag = 2, before = covariance(1), here = covariance(2); lag < Math.ceil(length / 3); lag++) {
      const after = covariance(lag + 1);
      if (here < before && here < after) trough = here;
      if (here > before && here > after && here >= 0 && here - trough >= LEAST_RISE) return lag - 1;
      before = here;
      here = after;
    }
    return 0;
  },
});
