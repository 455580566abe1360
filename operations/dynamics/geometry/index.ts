import type { Operation } from "../../../core/operation.js";

export const operations: readonly Operation[] = [];
