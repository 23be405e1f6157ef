import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { watchTime } from "./toolchain.ts";

const within = (milliseconds) => ({ deadline: performance.now() + milliseconds, limits: { seconds: 7 } });

test("a phase is stopped when its time is up", async () => {
  expect(await new Promise((stop) => watchTime(within(1), stop))).toEqual({ kind: "timeout", seconds: 7 });
});

test.skipIf(process.platform !== "linux")(
  "a process that ended while this thread was busy has not timed out",
  async () => {
    const stop = vi.fn();
    const child = spawn("sleep", ["0.05"], { stdio: "ignore" });
    await new Promise(setImmediate);
    child.once("exit", watchTime(within(1), stop));
    const exited = once(child, "exit");
    while (!/\) Z /.test(readFileSync(`/proc/${child.pid}/stat`, "latin1")));
    await exited;
    await new Promise(setImmediate);
    expect(stop).not.toHaveBeenCalled();
  },
);
