// All that ships in core-bundle.js. The drivers are in it too, so that Jest compiles them once and not for each file.
export * from '../../src/core';
export * as reactHooks from '../../src/drop-ins/react-hooks/shared';
export * as testingLibrary from '../../src/drop-ins/testing-library/shared';
export * as jooks from '../../src/jooks';
