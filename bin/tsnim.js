#!/usr/bin/env node
require("../dist/code-cache.js").runBundle("tsnim.js");
