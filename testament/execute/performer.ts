import type { Outcome, Task } from "./task.ts";

/** Where attempts are performed, several at a time. */
export interface Performer {
  /** Once the signal is aborted it rejects, and the attempt starts no further process. */
  perform(task: Task, signal: AbortSignal): Promise<Outcome>;
  close(): Promise<void>;
}
