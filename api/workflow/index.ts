export type { ItemKind } from "../../sql/queries/link-keywords.js";
export {
  type AddFeaturesOptions,
  type AddFeaturesResult,
  type AddMastersResult,
  addFeatures,
  addMasters,
} from "./add-operations.js";
export { type CheckOptions, type CheckResult, check, type Problem } from "./check.js";
export { type ClearOptions, type ClearResult, clear } from "./clear.js";
export type { ConfirmOptions, Loss } from "./confirm.js";
export { type EnqueueOptions, enqueue } from "./enqueue.js";
export type { Renaming } from "./hctsa/identity.js";
export { type ListedItem, type ListIdsOptions, listIds } from "./ids.js";
export { type ImportOptions, type ImportResult, importHctsa } from "./import-hctsa.js";
export {
  type ChangeKeywordsOptions,
  type ChangeKeywordsResult,
  changeKeywords,
  type KeywordCount,
  listKeywords,
} from "./keywords.js";
export type { FeatureEntry, ListInput, ListOptions, MasterEntry } from "./operation-lists.js";
export type { LackingFeature } from "./own-code.js";
export { type RemoveOptions, remove, removeMasters } from "./remove.js";
export { type ResetOptions, reset } from "./reset.js";
export { type RetrieveOptions, type RetrieveResult, retrieve } from "./retrieve.js";
export { type StoreOptions, type StoreResult, store } from "./store.js";
