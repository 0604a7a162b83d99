import type * as ReactModule from 'react';
import { jestObject } from '../env/jest';

/** React itself, even in a test file that mocks it. */
export const React = (jestObject ? jestObject.requireActual('react') : require('react')) as typeof ReactModule;
