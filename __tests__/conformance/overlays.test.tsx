/** @jest-environment jsdom */
import Dialog from '@mui/material/Dialog';
import Snackbar from '@mui/material/Snackbar';
import { SnackbarProvider, useSnackbar } from 'notistack';
import { createContext, useContext, useState } from 'react';
import { toast, ToastContainer } from 'react-toastify';
import { onEveryDriver } from '../support/runtimes';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

onEveryDriver(({ renderHook, act }) => {
  async function pass(ms) {
    for (let left = ms; left > 0; left -= 100) await act(async () => jest.advanceTimersByTime(100));
  }

  function renderOverlay(show) {
    const Open = createContext();
    function Provider({ children }) {
      const state = useState(false);
      return (
        <Open value={state}>
          {children}
          {show(...state)}
        </Open>
      );
    }
    return renderHook(() => useContext(Open), { wrapper: Provider }).result;
  }

  it("MUI's Dialog opens and closes", async () => {
    const log = [];
    const transition = { onEntered: () => log.push('entered'), onExited: () => log.push('exited') };
    const result = renderOverlay((open) => <Dialog open={open} slotProps={{ transition }} />);
    for (const open of [true, false]) {
      act(() => result.current[1](open));
      await pass(500);
    }
    expect([log, document.body.style.overflow]).toEqual([['entered', 'exited'], '']);
  });

  it("MUI's Snackbar hides itself", async () => {
    const result = renderOverlay((open, set) => (
      <Snackbar open={open} message="Saved" autoHideDuration={1000} onClose={() => set(false)} />
    ));
    act(() => result.current[1](true));
    await pass(900);
    expect(result.current[0]).toBe(true);
    await pass(500);
    expect(result.current[0]).toBe(false);
  });

  it('a notistack snackbar comes and goes', async () => {
    const log = [];
    const { result } = renderHook(useSnackbar, { wrapper: SnackbarProvider });
    const logging = {
      onEntered: () => log.push('entered'),
      onClose: (_, why) => log.push(why),
      onExited: () => log.push('exited'),
    };
    act(() => void result.current.enqueueSnackbar('Saved', { autoHideDuration: 1000, ...logging }));
    await pass(2500);
    expect(log).toEqual(['entered', 'timeout', 'exited']);
  });

  it('a react-toastify toast shows', async () => {
    const onOpen = jest.fn();
    const wrapper = ({ children }) => (
      <>
        {children}
        <ToastContainer />
      </>
    );
    const { result } = renderHook(() => toast, { wrapper });
    let id;
    act(() => void (id = result.current('Saved', { onOpen })));
    await pass(200);
    expect([toast.isActive(id), onOpen.mock.calls.length]).toEqual([true, 1]);
    act(() => toast.dismiss(id));
    await pass(200);
    expect(toast.isActive(id)).toBe(false);
  });

  it("a host element's ref gets one element of its tag, and loses it on unmount", () => {
    const seen = [];
    const wrapper = () => (
      <svg>
        <path ref={(node) => void seen.push(node)} />
      </svg>
    );
    const { rerender, unmount } = renderHook(() => {}, { wrapper });
    rerender();
    unmount();
    expect(seen).toEqual([expect.any(SVGElement), null, seen[0], null]);
    expect([seen[0].tagName, seen[2] === seen[0]]).toEqual(['path', true]);
  });
});
