export const isHandlerName = (prop: string): boolean => /^on[A-Z]/.test(prop);
