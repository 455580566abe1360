import type { Operation } from "../../core/operation.js";
import { forcedParticle } from "./forced-particle.js";
import { walker } from "./walker.js";

export const operations: readonly Operation[] = [forcedParticle, walker];
