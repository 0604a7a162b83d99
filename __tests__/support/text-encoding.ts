// react-router needs this as it loads, and jsdom has none.
import { TextEncoder } from 'node:util';

globalThis.TextEncoder ??= TextEncoder;
