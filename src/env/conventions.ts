// What React's own conventions say of a name.

export const isHandlerName = (prop: string): boolean => /^on[A-Z]/.test(prop);
