// The files that a command has the runner run. They only hand the trial what a written test would import.
import { literal } from '../harness/plan/code';
import { importsOf } from '../harness/plan/test';
import type { Runner } from '../project/runner';
import type { Job } from '../trial/protocol';
import { environmentLines, runnerImports, specifier, type TestStyle } from '../harness/plan/style';

/** The command watches the time itself, since a loop that never yields is beyond the runner. */
const NO_TIME_OUT = 2 ** 31 - 1;

export function trialFile(
  runner: Runner,
  style: TestStyle,
  file: string,
  job: Job,
  { script, jobFile }: Record<'script' | 'jobFile', string>,
): string {
  const trial = literal(script);
  // Jest has no `require` in a native ES module, and may have no `import()` in any other.
  const either = (required: string, imported: string): string =>
    runner.name === 'jest' ? `typeof require === "function" ? ${required} : ${imported}` : imported;
  const load = (module: string): string => either(`require(${module})`, `import(${module})`);
  const imports = [job.probe?.wrapper ?? [], ...job.tasks.map(([, { plan }]) => importsOf(plan))].flat();
  const modules = [...new Set(imports.map(({ module }) => module))];
  return `${[
    ...environmentLines(runner, style),
    '// @ts-nocheck',
    '// Made by Jooks, which removes it again.',
    ...runnerImports(style, ['it', runner.mockingObject]),
    style.isCommonJs ? 'require("jooks/explore");' : 'import "jooks/explore";',
  ].join('\n')}

const loaders = {
${modules.map((module) => `  ${literal(module)}: () => ${load(specifier(style, file, module))},`).join('\n')}
};
const tools = {
  load: (name) => loaders[name](),
  mocking: ${runner.mockingObject},
  Function,
};

it("plays", async () => {
  const trial = ${either(`require(${trial})`, `(await import("node:module")).createRequire(${trial})(${trial})`)};
  await trial.playTrials(${literal(jobFile)}, tools);
}, ${NO_TIME_OUT});
`;
}
