#!/usr/bin/env node
import "../dist/testament.js";
