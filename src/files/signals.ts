/** The signals that ask a command to stop, and the status with which a shell expects it to end. */
export const EXIT_STATUSES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Unlike the default, a handler cannot interrupt synchronous code, so a file that is being written is finished first. */
export function exitOnlyBetweenTasks(): void {
  for (const [signal, status] of Object.entries(EXIT_STATUSES)) process.on(signal, () => process.exit(status));
}
