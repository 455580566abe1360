import type { Operation } from "../../core/operation.js";
import { surprise } from "./surprise.js";

export const operations: readonly Operation[] = [surprise];
