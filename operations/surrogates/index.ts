import type { Operation } from "../../core/operation.js";
import { surrogateTest } from "./surrogate-test.js";
import { thirdOrderSurrogates } from "./third-order-surrogates.js";

export const operations: readonly Operation[] = [surrogateTest, thirdOrderSurrogates];
