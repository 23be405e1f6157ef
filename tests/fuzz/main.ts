// `npm run fuzz -- [TARGET…] [--minutes N] [--seed S] [--findings N] [--replay FILE]`
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Fuzzer } from "./campaign.ts";
import { type TargetName, targetNames } from "./protocol.ts";

const findingsFolder = "fuzz-findings";
const shownCharacters = 2000;

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: text, seed: text, findings: text, replay: text },
});
const minutes = Number(values.minutes ?? 10);
const seed = Number(values.seed ?? 1);
const mostFindings = Number(values.findings ?? 10);
const targets = targetNames.filter((name) => positionals.length === 0 || positionals.includes(name));
const namesTargets = targets.length >= positionals.length && (values.replay === undefined || targets.length === 1);
if (!namesTargets || !(minutes > 0) || !Number.isInteger(seed) || !(mostFindings >= 1)) {
  console.error("usage: npm run fuzz -- [TARGET…] [--minutes N] [--seed S] [--findings N], or TARGET --replay FILE");
  console.error(`targets: ${targetNames.join(", ")}`);
  process.exit(2);
}

/** Whether the target is clean. After a finding it goes on with the next input. */
async function fuzz(fuzzer: Fuzzer, target: TargetName): Promise<boolean> {
  const total = { accepted: 0, refused: 0, seconds: 0, findings: 0 };
  const tried = (): number => total.accepted + total.refused + total.findings;
  while (total.seconds < minutes * 60 && total.findings < mostFindings) {
    const outcome = await fuzzer.run({ target, seed, first: tried(), seconds: minutes * 60 - total.seconds });
    total.accepted += outcome.accepted;
    total.refused += outcome.refused;
    total.seconds += outcome.seconds;
    if (outcome.finding === undefined) break;
    const path = `${findingsFolder}/${target}-${seed}-${tried()}`;
    total.findings++;
    mkdirSync(findingsFolder, { recursive: true });
    writeFileSync(path, outcome.finding.input);
    console.log(outcome.finding.problem.slice(0, shownCharacters));
    console.log(`To replay it: npm run fuzz -- ${target} --replay ${path}`);
  }
  const counts = `${tried()} inputs (${total.accepted} accepted, ${total.refused} refused)`;
  console.log(`${target}: seed ${seed}, ${counts} in ${total.seconds.toFixed(0)} s, findings: ${total.findings}`);
  return total.findings === 0;
}

async function replay(fuzzer: Fuzzer, target: TargetName, path: string): Promise<boolean> {
  const { finding } = await fuzzer.run({ target, seed, replay: readFileSync(path, "latin1"), inputs: 1 });
  console.log(finding?.problem.slice(0, shownCharacters) ?? `${target}: no finding`);
  return finding === undefined;
}

const fuzzer = new Fuzzer(process.cwd());
try {
  for (const target of targets) {
    const isClean = await (values.replay === undefined ? fuzz(fuzzer, target) : replay(fuzzer, target, values.replay));
    if (!isClean) process.exitCode = 1;
  }
} finally {
  fuzzer.close();
}
