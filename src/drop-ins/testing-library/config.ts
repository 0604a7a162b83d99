import { BOOLEAN, checkKnownOptions, configure as configureJooks, defaults, DURATION, RUNNER_RULES } from '../../core';
import type { Config, ConfigFn } from './types';

const RULES = { reactStrictMode: BOOLEAN, asyncUtilTimeout: DURATION, ...RUNNER_RULES };

export const config: Partial<Config> = {};

export function getConfig(): Config {
  const { reactStrictMode = false, asyncUtilTimeout = defaults.timeout } = config;
  return { ...config, reactStrictMode, asyncUtilTimeout };
}

export function configure(change: Partial<Config> | ConfigFn): void {
  const options = typeof change === 'function' ? change(getConfig()) : change;
  checkKnownOptions('configure', options, RULES);
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(RUNNER_RULES, name)) configureJooks({ [name]: value });
    else Object.assign(config, { [name]: value });
  }
}
