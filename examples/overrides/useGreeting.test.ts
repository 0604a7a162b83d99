import init from 'jooks';
import { createHookOverridesProvider } from 'jooks/overrides';
import { useGreeting, useHour } from './useGreeting';

it('greets by the hour', () => {
  const jooks = init(useGreeting, { live: true });
  jooks.override(useHour, () => 9);
  expect(jooks.run()).toBe('Good morning');
});

it('does so under a provider, as in Storybook', () => {
  const wrapper = createHookOverridesProvider({ useHour }, { defaults: { useHour: () => 15 } });
  expect(init(useGreeting, { live: true, wrapper }).run()).toBe('Good afternoon');
});
