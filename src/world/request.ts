// What the arguments of a call of `fetch` say.
type Fields = Partial<Pick<Request, 'url' | 'method' | 'body'>> | undefined;

export const urlOf = (request: unknown): string => String((request as Fields)?.url ?? request);

/** The fake XMLHttpRequest hands on its body, but not its method. */
export function isWrite([request, init]: unknown[]): boolean {
  const method = (init as Fields)?.method ?? (request as Fields)?.method ?? 'GET';
  return !!(init as Fields)?.body || !/^(GET|HEAD)$/i.test(method);
}
