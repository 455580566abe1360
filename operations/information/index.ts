import type { Operation } from "../../core/operation.js";
import { informationByLag } from "./information-by-lag.js";
import { synergy } from "./synergy.js";

export const operations: readonly Operation[] = [informationByLag, synergy];
