/** @jest-environment jsdom */
import { explore } from 'jooks/explore';
import { answerRequests, happen, resetBrowser, someEvent } from 'jooks/scan';
import { useEffect, useState } from 'react';
import { racy, verdictOf } from '../explore/hooks';

const browser = () => [
  innerWidth,
  navigator.onLine,
  document.hidden,
  location.href,
  document.cookie,
  localStorage.length,
];

it('happen changes the browser and tells the window, and resetBrowser undoes all', () => {
  const [before, heard] = [browser(), []];
  for (const type of ['resize', 'offline', 'visibilitychange', 'popstate']) {
    addEventListener(type, () => heard.push(type), { once: true });
    happen(type);
  }
  document.cookie = 'a=1';
  localStorage.setItem('a', '1');
  expect([heard.length, browser()]).toEqual([4, [500, false, true, 'http://localhost/?page=2#part', 'a=1', 1]]);
  resetBrowser();
  expect(browser()).toEqual(before);
});

it('someEvent comes from an input', () => expect(someEvent('text').target.value).toBe('text'));

const viaRequest = (url) =>
  new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('GET', url);
    request.onload = () => resolve(request.responseText);
    request.send();
  });

it.each([
  ['fetch', (url) => fetch(url).then((response) => response.json())],
  ['XMLHttpRequest', viaRequest],
])('answerRequests lets a race over %s show', async (_, load) => {
  answerRequests((_, number) => ({ number }));
  expect(await verdictOf(racy(load))).toBe('order');
});

it('answerRequests tells the length of a list', async () => {
  answerRequests(() => ['a', 'b']);
  function useTotal() {
    const [total, set] = useState();
    useEffect(() => void fetch('/').then(({ headers }) => set(headers.get('X-Total-Count'))), []);
    return total;
  }
  const totals = new Set();
  await explore(useTotal, { atRest: (total) => void totals.add(total) });
  expect([...totals]).toEqual(['2']);
});
