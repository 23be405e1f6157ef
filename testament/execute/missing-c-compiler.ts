// Without a C compiler every c run fails alike. The advice is taken out of each failure, to be given once.
import type { Judgement } from "../results/result.ts";

const message = /^Error: ((?:no C compiler was found|the C compiler '.*' was not found)); install .*$/m;

/** The shorter judgement and the whole message, if the embedded compiler's output says that this is the cause. */
export function blameMissingCCompiler(output: string): { judgement: Judgement; advice: string } | undefined {
  const [line, cause] = message.exec(output) ?? [];
  if (line === undefined) return undefined;
  const judgement: Judgement = { verdict: "reNimcCrash", reason: `The test cannot be built: ${cause}.` };
  return { judgement, advice: line.slice("Error: ".length) };
}
