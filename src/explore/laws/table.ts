import { activity } from './activity';
import { afterUnmount } from './after-unmount';
import { always } from './always';
import { atRest } from './at-rest';
import { batched } from './batched';
import { errors } from './errors';
import { fresh } from './fresh';
import { hydration } from './hydration';
import { missedEvent } from './missed-event';
import { order } from './order';
import { stable } from './stable';
import { stableData } from './stable-data';
import { staleCallback } from './stale-callback';
import { staleClosure } from './stale-closure';
import { strictMode } from './strict-mode';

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
};
