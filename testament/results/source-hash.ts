import { createHash } from "node:crypto";
import type { Bytes } from "../support/bytes.ts";

/** Lets a report notice that a test has been edited since it ran. */
export function sourceHash(source: Bytes): string {
  return createHash("sha256").update(source, "latin1").digest("hex").slice(0, 12);
}
