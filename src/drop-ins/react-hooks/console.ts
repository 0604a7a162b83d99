const RENDERER_NOISE = /^(The above error occurred in the <|Error: Uncaught |Jooks: An error boundary)/;

/**
 * Hides the reports of errors that a boundary has caught, ours and a real renderer's, until its result is called.
 * @example
 * const restore = suppressErrorOutput();
 * const { result } = renderHook(() => JSON.parse('{'));
 * restore();
 * expect(result.error?.name).toBe('SyntaxError');
 */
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
