/** What writing an operation takes. As "seriesmill/plugin" it loads in a moment, since it leaves out the library. */
export { z } from "zod";
export { written } from "../core/call-format.js";
export {
  type CallDeclaration,
  defineOperation,
  type Operation,
  type OperationDefinition,
  type OperationResult,
} from "../core/operation.js";
export { intermediate, Series } from "../core/series.js";
export { UndefinedResult } from "../numerics/undefined.js";
