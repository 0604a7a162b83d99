import {
  BOOLEAN,
  checkKnownOptions,
  configure as configureJooks,
  configured,
  defaults,
  domTestingLibraryTimeout,
  DURATION,
  OPTION_RULES,
  RUNNER_RULES,
} from '../../core';
import type { Config, ConfigFn } from './types';

const { maxUpdates, timeout, verbose } = OPTION_RULES;
/** Jooks's own options that the drop-ins follow. */
const SHARED_RULES = { maxUpdates, timeout, verbose, ...RUNNER_RULES };
const RULES = { reactStrictMode: BOOLEAN, asyncUtilTimeout: DURATION, ...SHARED_RULES };

export const config: Partial<Config> = {};

export function defaultTimeout(): number {
  return config.asyncUtilTimeout ?? configured.timeout ?? domTestingLibraryTimeout() ?? defaults.timeout;
}

/**
 * The settings that `renderHook` and `waitFor` follow.
 * @example
 * expect(getConfig().asyncUtilTimeout).toBe(1000);
 */
export function getConfig(): Config {
  return { ...config, reactStrictMode: config.reactStrictMode ?? false, asyncUtilTimeout: defaultTimeout() };
}

/**
 * Changes the settings that `renderHook` and `waitFor` follow.
 * @example
 * configure({ reactStrictMode: true });
 * const effect = jest.fn();
 * renderHook(() => useEffect(effect, []));
 * expect(effect).toHaveBeenCalledTimes(2);
 * configure({ reactStrictMode: false });
 */
export function configure(change: Partial<Config> | ConfigFn): void {
  const options = typeof change === 'function' ? change(getConfig()) : change;
  checkKnownOptions('configure', options, RULES);
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(SHARED_RULES, name)) configureJooks({ [name]: value });
    else if (Object.hasOwn(OPTION_RULES, name))
      console.warn(
        `Jooks: "${name}" has no effect on renderHook. It is an option of init(), and of the configure() in 'jooks'.`,
      );
    else Object.assign(config, { [name]: value });
  }
}
