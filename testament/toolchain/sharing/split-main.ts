// The command that share-objects.sh calls: SOURCE COMMON OWN. It exits with 1 if the source must stay whole.
import { readFileSync, writeFileSync } from "node:fs";
import { splitSystem } from "./split-system.ts";

const [source = "", common = "", own = ""] = process.argv.slice(2);
const parts = splitSystem(readFileSync(source, "latin1"));
if (!parts) process.exit(1);
writeFileSync(common, parts.common, "latin1");
writeFileSync(own, parts.own, "latin1");
