// The files that a scan has the runner run. They only hand the trial what a written test would import.
import path from 'node:path';
import { literal } from '../../harness/plan/code';
import { importsOf } from '../../harness/plan/test';
import type { Runner } from '../../project/runner';
import type { Job } from '../trial/protocol';
import { environmentLines, runnerImports, specifier, type TestStyle } from '../write/style';

/** The command watches the time itself, since a loop that never yields is beyond the runner. */
const NO_TIME_OUT = 2 ** 31 - 1;

export function trialFile(runner: Runner, style: TestStyle, file: string, job: Job, jobFile: string): string {
  const trial = literal(path.join(__dirname, 'scan-trial.js'));
  // Jest has no `require` in a native ES module, and may have no `import()` in any other.
  const either = (required: string, imported: string): string =>
    runner.name === 'jest' ? `typeof require === "function" ? ${required} : ${imported}` : imported;
  const load = (module: string): string => either(`require(${module})`, `import(${module})`);
  const whole = (name: string, module: string): string =>
    style.isCommonJs ? `const ${name} = require("${module}");` : `import * as ${name} from "${module}";`;
  const imports = [job.probe?.wrapper ?? [], ...job.plans.map(([, plan]) => importsOf(plan))].flat();
  const modules = [...new Set(imports.map(({ module }) => module))];
  return `${[
    ...environmentLines(runner, style),
    '// @ts-nocheck',
    '// Made by `jooks scan`, which removes it again.',
    ...runnerImports(style, ['it', runner.mockingObject]),
    whole('explorer', 'jooks/explore'),
    whole('world', 'jooks/scan'),
  ].join('\n')}

const loaders = {
${modules.map((module) => `  ${literal(module)}: () => ${load(specifier(style, file, module))},`).join('\n')}
};
const tools = {
  helpers: Object.assign({}, explorer, world),
  load: (name) => loaders[name](),
  mocking: ${runner.mockingObject},
  Function,
};

it("scans", async () => {
  const trial = ${either(`require(${trial})`, `(await import("node:module")).createRequire(${trial})(${trial})`)};
  await trial.playTrials(${literal(jobFile)}, tools);
}, ${NO_TIME_OUT});
`;
}
