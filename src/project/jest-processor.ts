// Ships as jest-processor.js. It takes the place of a project's `testResultsProcessor`, which would overwrite its report.
export default (results: unknown): unknown => results;
