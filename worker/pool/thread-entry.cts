// Piscina loads its entry with `require`, and Node 20 aborts the whole process if a thread is ended while that loads an
// ES module. So the entry is CommonJS, and imports the rest.
import type { Task, TaskErrors } from "./task.js";

export = {
  warmUp: async (set: string): Promise<void> => (await import("./thread.js")).warmUp(set),
  runTask: async (task: Task): Promise<TaskErrors> => (await import("./thread.js")).runTask(task),
};
