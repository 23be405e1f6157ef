// The file that a helper process is started with.
import { runBundle } from "../../../compiler/driver/code-cache.ts";

runBundle("helper.js");
