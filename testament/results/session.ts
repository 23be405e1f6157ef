import { hostname } from "node:os";
import { git } from "../support/git.ts";
import { ownedName } from "../support/lock.ts";
import type { Batch, Session } from "./events.ts";

/** Outside a git repository the commit and branch are empty. */
export function startSession(compiler: string, batch?: Batch): Session {
  const answer = git(["rev-parse", "HEAD", "--abbrev-ref", "HEAD"]);
  const [commit = "", branch = ""] = answer.succeeded ? answer.output.split("\n") : [];
  return { id: ownedName(), startedAt: new Date().toISOString(), compiler, machine: hostname(), commit, branch, batch };
}
