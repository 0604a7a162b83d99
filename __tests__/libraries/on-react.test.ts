/** @jest-environment jsdom */
import * as react from '@testing-library/react';
import { actsAsInABrowser } from './as-in-a-browser';

actsAsInABrowser(react);
