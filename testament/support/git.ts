import { spawnSync } from "node:child_process";

export interface GitAnswer {
  readonly succeeded: boolean;
  readonly output: string;
  readonly complaint: string;
}

export function git(args: readonly string[], folder = "."): GitAnswer {
  // Inside a git hook these would send every command to the user's own checkout, whatever the folder.
  const { GIT_DIR: _directory, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...environment } = process.env;
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd: folder,
    encoding: "utf8",
    env: { ...environment, LC_ALL: "C" },
    maxBuffer: 2 ** 28,
  });
  return { succeeded: status === 0, output: stdout?.trimEnd() ?? "", complaint: error?.message ?? stderr.trim() };
}
