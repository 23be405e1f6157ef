import { createContext, runInContext } from "node:vm";
import { codeOf, UsageError } from "../support/errors.ts";

const matchSeconds = 5;

/** Whether a path is one of the `serial` setting's. A glob becomes a regular expression, which can backtrack for ever. */
export async function serialMatcher(globs: readonly string[]): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const matches = (await import("picomatch")).default([...globs]);
  // Only a script can be given a time limit.
  const context = createContext({ matches });
  return (path) => {
    context.path = path;
    try {
      return runInContext("matches(path)", context, { timeout: matchSeconds * 1000 });
    } catch (error) {
      if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      throw new UsageError(
        `testament.json: the 'serial' globs take more than ${matchSeconds} seconds to match '${path}'; use fewer wildcards`,
      );
    }
  };
}
