const RENDERER_NOISE = /^(The above error occurred in the <|Error: Uncaught )/;

/** Jooks logs no errors. This hides those of a real renderer in the same test, until its result is called. */
export function suppressErrorOutput(): () => void {
  const { error } = console;
  // A proxy, so that `expect(console.error)` still finds a spy underneath.
  console.error = new Proxy(error, {
    apply(target, self, args: unknown[]) {
      if (typeof args[0] !== 'string' || !RENDERER_NOISE.test(args[0])) target.apply(self, args);
    },
  });
  return () => void (console.error = error);
}
