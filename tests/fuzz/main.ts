// `npm run fuzz -- [TARGET…] [--minutes N] [--seed S] [--replay FILE]`
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Fuzzer } from "./campaign.ts";
import { targetNames } from "./protocol.ts";

const findingsFolder = "fuzz-findings";
const shownCharacters = 2000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string" }, seed: { type: "string" }, replay: { type: "string" } },
});
const [minutes, seed] = [Number(values.minutes ?? 10), Number(values.seed ?? 1)];
const targets = targetNames.filter((name) => positionals.length === 0 || positionals.includes(name));
const replay = values.replay === undefined ? undefined : readFileSync(values.replay, "latin1");
const namesTargets = targets.length >= positionals.length && (replay === undefined || targets.length === 1);
if (!namesTargets || !(minutes > 0) || !Number.isInteger(seed)) {
  console.error("usage: npm run fuzz -- [TARGET…] [--minutes N] [--seed S], or TARGET --replay FILE");
  console.error(`targets: ${targetNames.join(", ")}`);
  process.exit(2);
}

const fuzzer = new Fuzzer(process.cwd());
try {
  for (const target of targets) {
    const extent = replay === undefined ? { seconds: minutes * 60 } : { replay, inputs: 1 };
    const { accepted, refused, seconds, finding } = await fuzzer.run({ target, seed, ...extent });
    const counts = `${accepted + refused} inputs (${accepted} accepted, ${refused} refused)`;
    console.log(`${target}: seed ${seed}, ${counts} in ${seconds.toFixed(0)} s, ${finding ? "a" : "no"} finding`);
    if (finding === undefined) continue;
    process.exitCode = 1;
    console.log(finding.problem.slice(0, shownCharacters));
    if (replay !== undefined) continue;
    const path = `${findingsFolder}/${target}-${seed}-${accepted + refused}`;
    mkdirSync(findingsFolder, { recursive: true });
    writeFileSync(path, finding.input);
    console.log(`To replay it: npm run fuzz -- ${target} --replay ${path}`);
  }
} finally {
  fuzzer.close();
}
