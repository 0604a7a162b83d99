import { useEffect, useState } from 'react';

export function deferred() {
  const handles = {};
  handles.promise = new Promise((resolve, reject) => Object.assign(handles, { resolve, reject }));
  return handles;
}

export function createStore(value) {
  const listeners = new Set();
  return {
    listeners,
    get: () => value,
    set(next) {
      value = next;
      for (const listener of [...listeners]) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown')),
    (error) => error,
  );

export const throwing = (error) => () => {
  throw error;
};

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Lets a timer with no delay fire, and then the tasks that it queues, however slow the machine. */
export async function idle() {
  await sleep(0);
  for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
}

/** Calls `useSomeEffect` with an effect that logs its setup and its cleanup. */
export function useLogged(useSomeEffect, log, name, deps) {
  useSomeEffect(() => {
    log.push(`+${name}`);
    return () => void log.push(`-${name}`);
  }, deps);
}

export function useCounter(start = 0) {
  const [count, setCount] = useState(start);
  return { count, increment: () => setCount((current) => current + 1) };
}

export function useLoaded(load) {
  const [value, setValue] = useState();
  useEffect(() => void load().then(setValue), []);
  return value;
}

export function useCountdown(from) {
  const [left, setLeft] = useState(from);
  useEffect(() => {
    const timer = setTimeout(() => setLeft(left - 1), 1000);
    return () => clearTimeout(timer);
  }, [left]);
  return left;
}
