// The hooks that scan.test.js scans, by file, with the verdict and the laws that each must get.
const RACY = `(query: string, search: (query: string) => Promise<string[]>) {
  const [found, setFound] = useState<string[]>([]);
  useEffect(() => {
    search(query).then(setFound);
  }, [query, search]);
  return found;
}`;

const source = (text) => `import { createContext, useContext, useEffect, useRef, useState } from 'react';\n${text}\n`;
const COUNTER = `() {
  const [count, set] = useState(0);
  return { count, add: (by: number) => set((last) => last + by) };
}`;

export const FILES = {
  'src/useSearch.ts': source(`export function useSearch${RACY}`),
  'src/index.ts': "export { useSearch } from './useSearch';\nexport * from './state';",
  "src/odd (path) é $x/it's.ts": `\ufeff${source(`export default function useOdd${COUNTER}`)}`.replaceAll('\n', '\r\n'),
  'src/plain.js': source(`export function useDelay(onDone, delay) {
    useEffect(() => void setTimeout(onDone, delay), []);
  }`),
  'src/api.ts': `export const schema = {
    parse(body: unknown): { user: { email: string; roles: string[] } } {
      const { user } = body as { user: { email: string; roles: string[] } };
      if (!user.email.includes('@')) throw new Error('Not an address');
      return { user };
    },
  };`,
  'src/requests.ts': source(`import axios from 'axios';
    import { schema } from '@/api';
    export function useUser(id: number) {
      const [roles, set] = useState<string[]>();
      useEffect(() => void fetch('/users/' + id).then((answer) => answer.json()).then((body) => set(schema.parse(body).user.roles)), [id]);
      return roles;
    }
    export function useTitle(id: string) {
      const [title, set] = useState<unknown>();
      useEffect(() => {
        let isWanted = true;
        axios.get('/titles/' + id).then(({ data }) => isWanted && set(data));
        return () => void (isWanted = false);
      }, [id]);
      return title;
    }`),
  'src/state.ts': source(`import { create } from 'zustand';
    export const useBears = create<{ bears: number; add(): void }>((set) => ({ bears: 0, add: () => set(({ bears }) => ({ bears: bears + 1 })) }));
    export function useStored(key: string, mode: 'light' | 'dark') {
      const [value, set] = useState(() => localStorage.getItem(key) ?? mode);
      return { value, 'save"; process.exit(); "'(next: string) { localStorage.setItem(key, next); set(next); } };
    }`),
  'src/hidden.ts': source(`let total = 0;
    export function useTotal() {
      const [shown, set] = useState(total);
      return { shown, add: () => set(++total) };
    }`),
  'src/dom.ts': source(`export function useMeasured() {
      const ref = useRef<HTMLDivElement>(null);
      const [count, set] = useState(0);
      useEffect(() => {
        const [element, onClick] = [ref.current!, () => set((last) => last + 1)];
        element.addEventListener('click', onClick);
        return () => element.removeEventListener('click', onClick);
      }, []);
      return { ref, count };
    }
    export function useObserved(id: string) {
      useEffect(() => new ReportingObserver(() => id).disconnect(), [id]);
    }
    export const useConstant = () => 5;
    export function usePicky(json: string) {
      return JSON.parse(json) as unknown;
    }`),
  'src/cart.ts': source(`export const Cart = createContext<number | null>(null);
    export function useCart(id: string) {
      const cart = useContext(Cart);
      if (cart === null) throw new Error('useCart must be used within a CartProvider');
      return id + cart;
    }`),
  'src/wrapper.ts': `import { createElement, type ReactNode } from 'react';
    import { Cart } from './cart';
    export default ({ children }: { children: ReactNode }) => createElement(Cart.Provider, { value: 1 }, children);`,
};

export const VERDICTS = {
  useBears: 'holds',
  useCart: 'needs-setup',
  useConstant: 'holds',
  useDelay: 'bug afterUnmount,staleCallback',
  useMeasured: 'holds',
  useObserved: 'needs-setup',
  useOdd: 'holds',
  usePicky: 'needs-setup',
  useSearch: 'bug order',
  useStored: 'bug keys',
  useTitle: 'holds',
  useTotal: 'holds',
  useUser: 'bug order',
};

/** `port` is that of a server which the test has started. */
export const harmful = (port) => ({
  'src/harm/files.js': source(`import { execSync } from 'node:child_process';
    import { writeFileSync } from 'node:fs';
    import { writeFile } from 'node:fs/promises';
    export const useSave = () => ({ save: () => writeFileSync('written.txt', 'x') });
    export const useQuietSave = () => ({ save: () => void writeFile('written.txt', 'x').catch(() => {}) });
    export const useRun = () => ({ run: () => execSync('echo x > written.txt') });`),
  'src/harm/import.js': `import { connect } from 'node:net';\nconnect(${port}, '127.0.0.1');\nexport const useEarly = (id) => id;`,
  'src/harm/socket.js': `import { get } from 'node:http';\nexport const useSend = () => ({ send: () => void get('http://127.0.0.1:${port}') });`,
  'src/harm/stuck.js': 'export function useStuck(id) {\n  for (;;) void id;\n}',
  'src/harm/crash.js':
    "import { pid } from 'node:process';\nexport const useCrash = (id) => process._kill(pid, 9) ?? id;",
  'src/harm/unparsed.ts': 'export function useUnparsed( {',
  'src/harm/zsound.ts': source(`export function useSound${COUNTER}`),
});
