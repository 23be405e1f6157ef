#!/usr/bin/env node
import "../dist/tsnim.js";
