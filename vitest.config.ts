import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["{compiler,testament,reports,tests}/**/*.test.ts"], testTimeout: 120_000, maxWorkers: "100%" },
});
