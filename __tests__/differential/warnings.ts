// Puts "did it log?" into a program's log. What React says only once in a process cannot be compared from one program
// to the next, so those warnings are left to conformance/warnings.test.tsx.
const KINDS = {
  'optimistic value outside a transition': /optimistic state update occurred|was set outside a transition/,
  'action outside a transition': /called outside (of )?a transition/,
  'transition in a render': /startTransition while rendering|started a transition during a render/,
  'update in an insertion effect': /useInsertionEffect/,
  'uncached promise': /uncached promise|given a new promise/,
  'long chain': /Maximum update depth|over 50 renders/,
  'dependency list': /final argument|dependenc/,
  flushSync: /flushSync/,
};
const ONCE = /while .* was rendering|before its component had mounted|An error boundary/;

/** Runs a program, and adds the kinds of warning that it logged. One of ours that has no kind here is a difference. */
export async function withWarnings(run) {
  const { error, warn } = console;
  const logged = new Set();
  console.warn = () => {};
  console.error = (text) => {
    const kind = Object.keys(KINDS).find((name) => KINDS[name].test(text));
    if (kind || (/^Jooks/.test(text) && !ONCE.test(text))) logged.add(kind ?? text);
  };
  try {
    return [...(await run()), `logged [${[...logged].sort()}]`];
  } finally {
    Object.assign(console, { error, warn });
  }
}
