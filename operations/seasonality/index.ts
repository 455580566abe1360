import type { Operation } from "../../core/operation.js";
import { isSeasonal } from "./is-seasonal.js";

export const operations: readonly Operation[] = [isSeasonal];
