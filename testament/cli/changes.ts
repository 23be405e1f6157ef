// What `--changed` takes as changed.
import { resolve } from "node:path";
import { type Change, unwatchedFolders } from "../plan/affected.ts";
import { UsageError } from "../support/errors.ts";
import { git } from "../support/git.ts";

/** The top of the git repository, or else the working directory. */
export function sourceRoot(): string {
  const { succeeded, output } = git(["rev-parse", "--show-cdup"]);
  return resolve(succeeded ? output : ".");
}

/** The files that differ between a revision and the working tree, with those that git does not know yet. */
export function changesSinceRevision(revision: string): Change {
  const root = sourceRoot();
  const answerTo = (...args: string[]): string[] => {
    const { succeeded, output, complaint } = git(args, root);
    if (!succeeded) throw new UsageError(`--changed cannot compare with '${revision}': ${complaint}`);
    return output.split("\0").filter(Boolean);
  };
  const [commit = ""] = answerTo("rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`);
  const names = [
    ...answerTo("diff", "--name-only", "--no-renames", "-z", commit, "--"),
    ...answerTo("ls-files", "--others", "--exclude-standard", "-z"),
  ].filter((name) => !name.split("/").some((part) => unwatchedFolders.includes(part)));
  return { root, paths: names.map((name) => resolve(root, name)) };
}
