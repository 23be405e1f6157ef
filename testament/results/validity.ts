// What stored values must look like. Files may be damaged or come from elsewhere, and reporters trust their types.
import {
  anyOf,
  type Check,
  exactly,
  isFlag,
  isNumber,
  isText,
  listOf,
  nestsWithin,
  objectWith,
  optional,
  tableOf,
} from "../../compiler/source/json-shape.ts";
import type { Session } from "./events.ts";
import type { History } from "./history.ts";
import type { StoredRecord } from "./records.ts";
import type { RunResult } from "./result.ts";

/** Fields that we do not know are kept and written again, so they are bounded too. */
const nestingLimit = 64;

const texts = listOf(isText);
const optionalText = optional(isText);
/** A test can claim a line beyond all numbers, which JSON writes as null. */
const place = anyOf(isNumber, exactly(null));

const evidence = (kind: string, fields: Record<string, Check>): Check =>
  objectWith({ kind: exactly(kind), title: isText, ...fields });
const sides = { expected: optionalText, given: optionalText };

const ownFields = {
  id: isText,
  path: isText,
  variant: isText,
  labels: texts,
  seconds: isNumber,
  attempts: isNumber,
  session: isText,
  reason: optionalText,
  line: optional(place),
  description: optionalText,
  flaky: optional(isFlag),
  cached: optional(isFlag),
  command: optionalText,
  reproduce: optionalText,
  sourceHash: optionalText,
  notes: optional(
    listOf(objectWith({ origin: isText, severity: isText, line: place, column: optional(place), text: isText })),
  ),
  evidence: optional(
    listOf(
      anyOf(
        evidence("diff", { expected: isText, given: isText, firstLine: isNumber }),
        evidence("text", { text: isText }),
        evidence("source", { line: place, column: optional(place), text: isText }),
        evidence("report", { ...sides, mismatches: listOf(objectWith({ path: isText, ...sides })) }),
      ),
    ),
  ),
};

const runFields = { name: isText, category: isText, target: isText, action: optionalText };

const sessionFields = {
  id: isText,
  startedAt: isText,
  compiler: isText,
  machine: isText,
  commit: isText,
  branch: isText,
  batch: optional(objectWith({ index: isNumber, count: isNumber, plan: isText })),
};

const totals = objectWith({ total: isNumber, passed: isNumber, skipped: isNumber, failed: isNumber });
const trial = objectWith({ at: isText, stillFails: isFlag });

function guard<Value>(check: Check): (value: unknown) => value is Value {
  return (value): value is Value => check(value) && nestsWithin(value, nestingLimit);
}

/** Only upstream's fields, which are enough to show a record. */
export const isRecordList = guard<StoredRecord[]>(
  listOf(objectWith({ ...runFields, ...sides, result: isText, knownIssues: optional(texts) })),
);
export const hasSoundOwnFields: Check = objectWith({ testament: optional(objectWith(ownFields)) });
export const isResult = guard<RunResult>(
  objectWith({ ...runFields, ...ownFields, verdict: isText, knownIssues: texts }),
);
export const isJournalHead = guard<{ session: Session }>(objectWith({ session: objectWith(sessionFields) }));
export const isHistory = guard<History>(
  objectWith({
    sessions: listOf(objectWith({ ...sessionFields, totals, seconds: isNumber, complete: isFlag })),
    knownIssues: tableOf(objectWith({ since: isText, tried: optional(trial) })),
  }),
);
