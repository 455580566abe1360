import type { Operation } from "../../core/operation.js";
import { crinkle } from "./crinkle.js";
import { kaplanReversal } from "./kaplan-reversal.js";
import { theilerQ } from "./theiler-q.js";

export const operations: readonly Operation[] = [crinkle, theilerQ, kaplanReversal];
