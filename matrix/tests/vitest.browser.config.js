import { playwright } from '@vitest/browser-playwright';
import { execSync } from 'node:child_process';

const launchOptions = {
  executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
};

export default {
  test: {
    include: ['esm/vitest*.test.js', 'esm/explore-browser.test.js'],
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions }),
      instances: [{ browser: 'chromium' }],
    },
  },
};
