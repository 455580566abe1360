import type { Operation } from "../../core/operation.js";
import { bestPacketTree } from "./best-packet-tree.js";
import { detailDecay } from "./detail-decay.js";
import { detailProfiles } from "./detail-profiles.js";
import { dominantScale } from "./dominant-scale.js";
import { fractionalBrownian } from "./fractional-brownian.js";
import { levelCoefficients } from "./level-coefficients.js";
import { octaveVariances } from "./octave-variances.js";
import { scalogram } from "./scalogram.js";

export const operations: readonly Operation[] = [
  bestPacketTree,
  detailDecay,
  detailProfiles,
  dominantScale,
  fractionalBrownian,
  levelCoefficients,
  octaveVariances,
  scalogram,
];
