/** The tests that need no browser, pages or database. */
import { partition } from "es-toolkit";
import { mergeConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import all from "./vitest.config.js";

const SHORT_BUT_SLOW = /or-library|expected-cases/;

/** Until it has timed a run, Vitest starts the longest files first. These would come last, with one core idle. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return partition(await super.sort(files), ({ moduleId }) => SHORT_BUT_SLOW.test(moduleId)).flat();
  }
}

export default mergeConfig(all, {
  test: {
    exclude: [
      "tests/{browser,db,jobs,server}/**",
      "tests/{access,api}/!(entry-points|openapi).test.ts",
      "tests/files/routes.test.ts",
    ],
    // These tests mock no module, so a worker can load each module once for all its files.
    isolate: false,
    unstubEnvs: true,
    sequence: { sequencer: SlowFirst },
  },
});
