/** Arguments that several of the nonlinear operations take. */

import { z } from "zod";
import { formatArgument, type Written, written } from "../../core/call-format.js";
import { fraction, nonNegativeInteger } from "../shared/parameters.js";

/** A number of samples, or below 1 a share of the length. */
export const samplesOrShare = z.union([nonNegativeInteger, fraction]);

export function inSamples(value: number, length: number, toWhole = Math.round): number {
  return value < 1 ? toWhole(value * length) : value;
}

/** Spells a delay and a dimension in braces, even when both are numbers. */
export function inBraces(rule: readonly (number | string)[]): Written {
  return written(`{${rule.map(formatArgument).join(",")}}`);
}

/** −1, with which hctsa asks for every delay vector as a reference point. */
export const everyVector = z.literal(-1);

/** `'full'`, with which hctsa asks for no cap on the length. */
export const fullLength = z.literal("full");
