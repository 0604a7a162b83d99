// What a running program shares: its log, stores, promises and setters.
import { createContext, startTransition } from 'react';

const MOST_EFFECT_UPDATES = 12;
const MOST_RENDERS = 20_000;

/** In the log of a program that had to be stopped. */
export const ENDLESS = 'endless';

export const messages = (error) => (error.errors ? error.errors.flatMap(messages) : [error.message]);

function createGate(index) {
  const gate = { state: 'pending', error: new Error(`gate ${index}`) };
  gate.promise = new Promise((resolve, reject) => {
    gate.settle = (rejects) => {
      if (gate.state !== 'pending') return;
      gate.state = rejects ? 'rejected' : 'resolved';
      if (rejects) reject(gate.error);
      else resolve(index);
    };
  });
  gate.done = gate.promise.catch(() => {});
  return gate;
}

function createStore(index, log) {
  const listeners = new Set();
  const store = {
    value: 0,
    subscribe(listener) {
      log(`subscribe ${index}`);
      listeners.add(listener);
      return () => {
        log(`unsubscribe ${index}`);
        listeners.delete(listener);
      };
    },
    set(value) {
      store.value = value;
      for (const listener of [...listeners]) listener();
    },
  };
  return store;
}

export function createWorld(program, onEndless) {
  const lines = [];
  const log = (line) => void lines.push(line);
  const nth = (map, index) => [...map.keys()].sort().map((key) => map.get(key))[index % map.size];
  let effectUpdates = 0;
  let renders = 0;

  async function runChain({ ticks, ops, again, after }) {
    for (let tick = 0; tick <= ticks; tick++) await null;
    world.apply(ops);
    for (let tick = 0; tick <= again; tick++) await null;
    world.apply(after);
  }

  const world = {
    lines,
    log,
    contexts: [createContext(0), createContext(1)],
    stores: [0, 1].map((index) => createStore(index, log)),
    gates: [0, 1, 2, 3].map(createGate),
    committed: {},
    setters: new Map(),
    starters: new Map(),

    /** Effects could set each other off for ever, so they have an allowance for each step. */
    applyFromEffect(ops) {
      if (effectUpdates++ < MOST_EFFECT_UPDATES) world.apply(ops);
    },

    /** Makes the setter of an action or an optimistic value be called as React asks. */
    asAction: (set) => (program.actionsInTransitions ? (value) => startTransition(() => set(value)) : set),

    /** Returns false once the program has rendered so often that it must be stopped. */
    noteRender(owner) {
      world.log(`render ${owner}`);
      if (++renders === MOST_RENDERS) setTimeout(onEndless);
      return renders < MOST_RENDERS;
    },

    nextStep() {
      effectUpdates = 0;
    },

    apply(ops) {
      for (const op of ops) {
        // One past the last hook's starter is React's own `startTransition`.
        const starter = op.starter % (world.starters.size + 1);
        const start = starter < world.starters.size ? nth(world.starters, starter) : startTransition;
        if (op.is === 'set') nth(world.setters, op.target)?.(op.value);
        if (op.is === 'add') nth(world.setters, op.target)?.((value) => (value + 1) % 4);
        if (op.is === 'store') world.stores[op.store].set(op.value);
        if (op.is === 'settle') world.gates[op.gate].settle(op.rejects);
        if (op.is === 'later') world.gates[op.gate].done.then(() => world.apply(op.ops));
        if (op.is === 'chain') runChain(op);
        if (op.is === 'timer') world.startTimer(() => (log(`timer ${op.ms}`), world.apply(op.ops)), op.ms);
        if (op.is === 'event') window.dispatchEvent(new window.Event(op.type));
        if (op.is === 'transition') start(() => world.apply(op.ops));
        if (op.is === 'action') {
          start(async () => {
            world.apply(op.ops);
            // Only a hook's starter hands a rejection to the tree.
            await world.gates[op.gate][start === startTransition ? 'done' : 'promise'];
            if (op.again) startTransition(() => world.apply(op.after));
            else world.apply(op.after);
          });
        }
      }
    },
  };
  return world;
}
