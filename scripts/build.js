// Bundles the commands into dist/.
import "./build-compiler.js";
import "./build-runner.js";
