import type { Operation } from "../../core/operation.js";
import { eventOrder } from "./event-order.js";
import { movingThreshold } from "./moving-threshold.js";

export const operations: readonly Operation[] = [eventOrder, movingThreshold];
