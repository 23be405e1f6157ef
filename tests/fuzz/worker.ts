// The fuzzing thread. A finding ends it, as an uncaught error.
import { parentPort, workerData } from "node:worker_threads";
import { type Assignment, counter, type TargetName } from "./protocol.ts";
import { Random } from "./random.ts";
import type { FuzzTarget, Surroundings } from "./target.ts";
import { bytecodeTarget } from "./targets/bytecode.ts";
import { configurationTarget } from "./targets/configuration.ts";
import { nimTarget } from "./targets/nim.ts";
import { pegTarget } from "./targets/peg.ts";
import { resultsTarget } from "./targets/results.ts";
import { sexpTarget } from "./targets/sexp.ts";
import { annotationTarget, specTarget } from "./targets/specs.ts";

const targets: Readonly<Record<TargetName, (surroundings: Surroundings) => FuzzTarget | Promise<FuzzTarget>>> = {
  nim: nimTarget,
  spec: specTarget,
  annotation: annotationTarget,
  sexp: sexpTarget,
  peg: pegTarget,
  configuration: configurationTarget,
  results: resultsTarget,
  bytecode: bytecodeTarget,
};

const assignment: Assignment = workerData;
const { counters, input: shared } = assignment.progress;
const buffer = Buffer.from(shared.buffer);
const target = await targets[assignment.target](assignment);
parentPort?.postMessage("ready");
const end = assignment.first + assignment.inputs;
for (let index = assignment.first; index < end && Atomics.load(counters, counter.shouldStop) === 0; index++) {
  const length = buffer.write(assignment.replay ?? target.generate(new Random(assignment.seed, index)), "latin1");
  Atomics.store(counters, counter.inputLength, length);
  const isAccepted = await target.run(buffer.toString("latin1", 0, length));
  Atomics.add(counters, isAccepted ? counter.accepted : counter.refused, 1);
}
