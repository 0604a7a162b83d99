/** @jest-environment jsdom */
import { pages } from '../scripts/doc-blocks';
import { declareExamples } from './support/doc-examples';

describe.each(pages)('%s', (page) => declareExamples(page, 'jsdom'));
