import type { Operation } from "../../core/operation.js";
import { compare } from "./compare.js";
import { denoise } from "./denoise.js";
import { iterate } from "./iterate.js";
import { modelFit } from "./model-fit.js";

export const operations: readonly Operation[] = [compare, denoise, iterate, modelFit];
