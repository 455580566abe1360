import type { Operation } from "../../../core/operation.js";
import { kernelComponents } from "./kernel-components.js";
import { linearComponents } from "./linear-components.js";
import { mixtureClusters } from "./mixture-clusters.js";
import { persistentHomology } from "./persistent-homology.js";
import { singularSpectrum } from "./singular-spectrum.js";

export const operations: readonly Operation[] = [
  mixtureClusters,
  kernelComponents,
  linearComponents,
  persistentHomology,
  singularSpectrum,
];
