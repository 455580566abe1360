import { onBothStores } from "../support/stores.js";
import { checkTests } from "./check.js";
import { commandTests } from "./commands.js";
import { importTests } from "./import.js";
import { upkeepTests } from "./upkeep.js";
import { workFileTests } from "./work-files.js";

onBothStores("the workflow", (store) => {
  for (const declare of [workFileTests, upkeepTests, checkTests, commandTests]) declare(store);
  if (store.kind === "mysql") importTests(store);
});
