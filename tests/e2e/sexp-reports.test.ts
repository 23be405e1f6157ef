import { expect, test } from "vitest";
import { Project } from "./support/project.ts";

test("the embedded compiler's reports are compared by path, in nimout and in annotations", async () => {
  const project = new Project({
    "tnotes.nim": `discard """
nimoutFormat: sexp
cmd: "nim c --msgFormat=sexp --hint=all:off --hint=User:on --filenames:canonical $file"
nimout: '''
(User :str "First Note" :location ("tnotes.nim" 7 _))
'''
"""
{.hint: "First note".}
{.hint: "Second note".} #[tt.Hint
      ^ (User :str "Second note") ]#
`,
  });
  const { code, stdout } = await project.run("--nim:embedded", "run", "tnotes.nim");
  expect(code).toBe(1);
  expect(stdout.match(/at :.*/g)).toEqual([
    "at :location[2] expected 7, but got 6",
    'at :str expected "First Note", but got "First note"',
    "at :location[1] expected 7, but got 8",
  ]);
});
