import { mkdtempSync, realpathSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../support/errors.ts";
import { remove } from "../support/files.ts";
import { type GitAnswer, git } from "../support/git.ts";

function required({ succeeded, output, complaint }: GitAnswer, task: string): string {
  if (!succeeded) throw new UsageError(`git could not ${task}: ${complaint}`);
  return output;
}

export function resolveCommit(option: string, revision: string): string {
  const { succeeded, output } = git(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]);
  if (!succeeded) throw new UsageError(`${option}: '${revision}' is not a commit of this repository`);
  return output;
}

export function repositoryRoot(): string {
  return required(git(["rev-parse", "--show-toplevel"]), "find a repository here");
}

export function describeCommit(commit: string): string {
  return required(git(["log", "-1", "--no-show-signature", "--format=%H %s", commit]), "read a commit");
}

/** A temporary checkout with its own index, HEAD and bisection, so that the user's are never touched. */
export class Worktree {
  readonly root: string;

  constructor(commit: string) {
    this.root = realpathSync(mkdtempSync(join(tmpdir(), "testament-bisect-")));
    const added = git(["worktree", "add", "--detach", "--no-checkout", this.root, commit]);
    if (!added.succeeded) this.dispose();
    required(added, "add a worktree");
  }

  /** The user's hooks expect the user's checkout, so they are off. */
  git(args: readonly string[]): GitAnswer {
    return git(["-c", `core.hooksPath=${devNull}`, ...args], this.root);
  }

  /** Ignored files stay, so that a build can be incremental. */
  checkOut(commit: string): void {
    required(this.git(["checkout", "--quiet", "--force", "--detach", commit]), `check out ${commit}`);
    required(this.git(["clean", "--quiet", "--force", "-d"]), "clean the worktree");
  }

  dispose(): void {
    git(["worktree", "remove", "--force", "--force", this.root]);
    remove(this.root);
  }
}
