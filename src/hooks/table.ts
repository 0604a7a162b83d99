import type { HookTable } from '../react/copies';
import { useActionState, useFormState } from './action-state';
import { useCacheRefresh, useHostTransitionStatus, useId, useRef } from './constants';
import { useEffect, useEffectEvent, useImperativeHandle, useInsertionEffect, useLayoutEffect } from './effects';
import { useCallback, useMemo, useMemoCache } from './memo';
import { readAnyContext, use, useContext, useDebugValue } from './reading';
import { useReducer, useState } from './state';
import { useSyncExternalStore } from './store';
import { useDeferredValue, useOptimistic, useTransition } from './transitions';

/** Every fake, under the name that React's dispatcher gives it. */
export const hookTable: HookTable = {
  readContext: readAnyContext,
  use,
  useActionState,
  useCacheRefresh,
  useCallback,
  useContext,
  useDebugValue,
  useDeferredValue,
  useEffect,
  useEffectEvent,
  useFormState,
  useHostTransitionStatus,
  useId,
  useImperativeHandle,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useMemoCache,
  useOptimistic,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  useTransition,
};
