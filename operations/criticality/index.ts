import type { Operation } from "../../core/operation.js";
import { rescaledAutoDensity } from "./rescaled-auto-density.js";

export const operations: readonly Operation[] = [rescaledAutoDensity];
