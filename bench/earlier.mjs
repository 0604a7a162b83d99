/** The build of another commit, if run.mjs was asked to measure one beside this. */
export const earlier = process.env.JOOKS_EARLIER && JSON.parse(process.env.JOOKS_EARLIER);
