// All that ships in core-bundle.js. The drivers are in it too, so that Jest compiles them once and not for each file.
export * from '../core';
export * as reactHooks from '../drop-ins/react-hooks/shared';
export * as testingLibrary from '../drop-ins/testing-library/shared';
export * as main from '../main';
