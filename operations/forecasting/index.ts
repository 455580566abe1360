import type { Operation } from "../../core/operation.js";
import { localSimple } from "./local-simple.js";
import { surprise } from "./surprise.js";
import { windowSweep } from "./window-sweep.js";

export const operations: readonly Operation[] = [localSimple, surprise, windowSweep];
