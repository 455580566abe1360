import { z } from "zod";
import type { CallDeclaration } from "../../core/operation.js";
import { defineOperation } from "../../core/operation.js";
import { signChanges } from "../../numerics/crossings.js";
import { cube } from "../../numerics/cube.js";
import { median } from "../../numerics/order.js";
import { mean, proportion, range, std } from "../../numerics/summaries.js";
import { definedIf } from "../../numerics/undefined.js";
import { Autocorrelation } from "../shared/autocorrelation.js";
import { inLabel } from "../shared/declare.js";
import { positiveNumber } from "../shared/parameters.js";

type Potential = "dblwell" | "sine";
type Settings = [width: number, friction: number, timeStep: number];

function trajectory(drive: Float64Array, potential: Potential, [width, friction, timeStep]: Settings): Float64Array {
  const path = new Float64Array(drive.length);
  const isDoubleWell = potential === "dblwell";
  let velocity = 0;
  for (let t = 0; t < drive.length - 1; t++) {
    const position = path[t];
    const force = isDoubleWell ? width * width * position - cube(position) : Math.sin(position / width) / width;
    const acceleration = force + drive[t] - friction * velocity;
    path[t + 1] = position + velocity * timeStep + acceleration * (timeStep * timeStep);
    velocity += acceleration * timeStep;
  }
  return path;
}

function declare(potential: Potential, settings: Settings): CallDeclaration {
  return { label: `PH_ForcePotential_${potential}_${settings.map(inLabel).join("_")}`, args: [potential, settings] };
}

export const forcedParticle = defineOperation({
  name: "PH_ForcePotential",
  description:
    "The path of a particle that the z-scored series pushes around in a double-well or sinusoidal potential, given " +
    "[width, friction, time step]. With little friction the motion is chaotic, and rounding alone changes the values.",
  keywords: ["dynamicalSystem"],
  reference: "direct",
  parameters: z.tuple([z.enum(["dblwell", "sine"]), z.tuple([positiveNumber, z.number().min(0), positiveNumber])]),
  outputs: (potential) => ({
    mean: "mean position of the particle",
    median: "median position of the particle",
    range: "range of the particle's position",
    proppos: "share of the time spent at positive positions",
    pcross: "crossings of 0 per step",
    ...(potential === "dblwell" && {
      pcrossup: "crossings of the bottom of the positive well per step",
      pcrossdown: "crossings of the bottom of the negative well per step",
    }),
    ac1: "absolute lag-1 autocorrelation of the path",
    ac10: "absolute lag-10 autocorrelation of the path",
    ac50: "absolute lag-50 autocorrelation of the path",
    tau: "interpolated first zero crossing of the path's autocorrelation",
    finaldev: "final distance from the origin",
    std: "std of the particle's position",
  }),
  calls: [
    declare("dblwell", [1, 0.2, 0.1]),
    declare("dblwell", [1, 0.5, 0.2]),
    { ...declare("dblwell", [2, 0.05, 0.2]), reference: "none" },
    { ...declare("dblwell", [3, 0.01, 0.1]), reference: "none" },
    declare("sine", [0.5, 5, 0.1]),
    declare("sine", [1, 2, 0.1]),
    declare("sine", [1, 5, 0.1]),
  ],
  cost: { milliseconds: 0.25 },
  compute({ values, length }, potential, settings) {
    const positions = trajectory(values, potential, settings);
    const finalDistance = Math.abs(positions[length - 1]);
    definedIf(finalDistance <= 1e10, "the path blows up");
    const correlation = new Autocorrelation(positions);
    const crossingRate = (level: number): number => signChanges(positions, level).length / (length - 1);
    return {
      mean: mean(positions),
      median: median(positions),
      range: range(positions),
      proppos: proportion(positions, (position) => position > 0),
      pcross: crossingRate(0),
      ...(potential === "dblwell" && { pcrossup: crossingRate(settings[0]), pcrossdown: crossingRate(-settings[0]) }),
      ac1: Math.abs(correlation.at(1)),
      ac10: Math.abs(correlation.at(10)),
      ac50: Math.abs(correlation.at(50)),
      tau: correlation.crossingPoint(),
      finaldev: finalDistance,
      std: std(positions),
    };
  },
});
