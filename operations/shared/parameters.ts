/** Argument schemas that many operations use. */
import { z } from "zod";

export const positiveInteger = z.int().min(1);
export const nonNegativeInteger = z.int().min(0);
export const positiveNumber = z.number().positive();
/** A share strictly between 0 and 1. */
export const fraction = z.number().gt(0).lt(1);

/** `[]`, with which a call asks for the default. It becomes undefined. */
export const empty = z.tuple([]).transform(() => undefined);

/** `true` or `false`, also written 1 or 0. */
export const flag = z.union([z.boolean(), z.literal([0, 1]).transform((bit) => bit === 1)]);

export const infinity = z.custom<number>((value) => value === Infinity, "accepted: Inf").describe("Inf");

/** The random stream's seed. Only the default stream is implemented, so results are always repeatable. */
export const defaultSeed = z.literal("default");

/** One number or a vector of them, as a list: a call does not tell `3` from `[3]`. */
export function listOf(item: z.ZodType<number>): z.ZodType<number[]> {
  return z.union([item.transform((value) => [value]), z.array(item).min(1)]);
}
