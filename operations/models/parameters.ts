import { z } from "zod";

/** The range `first:last`, for any last order above the first and up to `most`. */
export function consecutiveOrders(first: number, most: number): z.ZodType<number[]> {
  const accepted = `${first}:n, with n from ${first + 1} to ${most}`;
  return z
    .array(z.int().max(most))
    .min(2)
    .refine((orders) => orders.every((order, i) => order === first + i), `accepted: ${accepted}`)
    .describe(accepted);
}
