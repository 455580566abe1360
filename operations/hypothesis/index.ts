import type { Operation } from "../../core/operation.js";
import { classicalTest } from "./classical-test.js";
import { distributionTest } from "./distribution-test.js";

export const operations: readonly Operation[] = [classicalTest, distributionTest];
