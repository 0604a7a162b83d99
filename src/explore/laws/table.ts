import { activity } from './activity';
import { afterUnmount } from './after-unmount';
import { always } from './always';
import { atRest } from './at-rest';
import { batched } from './batched';
import { dependencies } from './dependencies';
import { errors } from './errors';
import { fresh } from './fresh';
import { hydration } from './hydration';
import { keys } from './keys';
import { leftover } from './leftover';
import { staleMemo } from './stale-memo';
import { missedEvent } from './missed-event';
import { mutation } from './mutation';
import { order } from './order';
import { polling } from './polling';
import { recovery } from './recovery';
import { reopening } from './reopening';
import { repeatedWork } from './repeated-work';
import { stable } from './stable';
import { stableData } from './stable-data';
import { staleCallback } from './stale-callback';
import { staleClosure } from './stale-closure';
import { strictMode } from './strict-mode';
import { uncalledCallback } from './uncalled-callback';

/** Every law, under the name that the option `laws` and the findings give it. */
export const LAWS = {
  errors,
  order,
  strictMode,
  staleCallback,
  staleClosure,
  afterUnmount,
  fresh,
  stable,
  activity,
  always,
  atRest,
  batched,
  missedEvent,
  hydration,
  stableData,
  dependencies,
  keys,
  leftover,
  repeatedWork,
  mutation,
  recovery,
  polling,
  staleMemo,
  uncalledCallback,
  reopening,
};
