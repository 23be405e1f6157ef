import { spawnSync } from "node:child_process";

export interface GitAnswer {
  readonly succeeded: boolean;
  readonly output: string;
  readonly complaint: string;
}

export function git(args: readonly string[], folder = "."): GitAnswer {
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
    maxBuffer: 2 ** 28,
  });
  return { succeeded: status === 0, output: stdout?.trimEnd() ?? "", complaint: error?.message ?? stderr.trim() };
}
