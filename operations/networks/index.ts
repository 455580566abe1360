import type { Operation } from "../../core/operation.js";
import { ordinalPartitionNetwork } from "./ordinal-partition-network.js";
import { visibilityGraph } from "./visibility-graph.js";

export const operations: readonly Operation[] = [ordinalPartitionNetwork, visibilityGraph];
