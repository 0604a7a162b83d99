/** @jest-environment jsdom */
import { Dialog as HeadlessDialog, DialogPanel } from '@headlessui/react';
import * as Radix from '@radix-ui/react-dialog';
import { createRef, useEffect, useLayoutEffect, useState, ViewTransition } from 'react';
import * as Aria from 'react-aria-components';
import { createPortal, preload } from 'react-dom';
import { createContainer } from 'react-tracked';
import { createContext, useContextSelector } from 'use-context-selector';
import { onEveryDriver } from '../support/runtimes';

globalThis.ResizeObserver ??= class {
  observe() {}
  disconnect() {}
};
Element.prototype.getAnimations = () => [];
globalThis.CSS ??= { escape: String };

const around =
  (markup) =>
  ({ children }) => (
    <>
      {markup}
      {children}
    </>
  );

onEveryDriver(({ renderHook, act }) => {
  it.each([
    ['a broken', () => true, 2],
    ['a sound', (box, target) => !box.contains(target), 1],
  ])('%s outside-press hook hears presses as it would in a browser', (_, isOutside, closes) => {
    const [box, inner, sibling, onClose] = [createRef(), createRef(), createRef(), jest.fn()];
    function listen() {
      const onPress = ({ target }) => isOutside(box.current, target) && onClose();
      document.addEventListener('mousedown', onPress);
      return () => document.removeEventListener('mousedown', onPress);
    }
    const wrapper = around(
      <main>
        <div ref={box}>
          <p>
            <b ref={inner} />
          </p>
        </div>
        <button ref={sibling} />
      </main>,
    );
    renderHook(() => useEffect(listen, []), { wrapper });
    for (const { current } of [inner, sibling])
      act(() => void current.dispatchEvent(new MouseEvent('mousedown', { bubbles: true })));
    expect(onClose).toHaveBeenCalledTimes(closes);
  });

  it('an element can take the focus at mount, keeps it, and leaves after the layout cleanups', () => {
    const [input, seen] = [createRef(), []];
    function useFocus() {
      useLayoutEffect(() => {
        const { current } = input;
        current.focus();
        return () => void seen.push(current.isConnected);
      }, []);
      useEffect(
        ({ current } = input) =>
          () =>
            void seen.push(current.isConnected),
        [],
      );
    }
    const wrapper = ({ children }) => (
      <form>
        <input ref={input} />
        {children}
      </form>
    );
    const { rerender, unmount } = renderHook(useFocus, { wrapper });
    rerender();
    expect(document.activeElement).toBe(input.current);
    unmount();
    expect([seen, document.querySelector('form')]).toEqual([[true, false], null]);
  });

  it('elements follow their keys, and a portal goes to its container', () => {
    let setTags;
    const container = document.createElement('section');
    function wrapper({ children }) {
      const [tags, set] = useState(['a', 'b', 'i']);
      setTags = set;
      return (
        <nav>
          {tags.map((Tag) => (
            <Tag key={Tag} tabIndex={tags.length} />
          ))}
          {createPortal(<p />, container)}
          {children}
        </nav>
      );
    }
    renderHook(() => {}, { wrapper });
    for (const tags of [
      ['i', 'a', 'b'],
      ['b', 'u'],
    ]) {
      act(() => setTags(tags));
      expect(document.querySelector('nav').innerHTML).toBe(
        tags.map((tag) => `<${tag} tabindex="${tags.length}"></${tag}>`).join(''),
      );
    }
    expect(container.innerHTML).toBe('<p></p>');
  });

  it('use-context-selector and react-tracked provide', async () => {
    const Count = createContext();
    const { Provider, useTracked } = createContainer(() => useState({ text: 'a' }));
    const wrapper = ({ children }) => (
      <Count.Provider value={useState(0)}>
        <Provider>{children}</Provider>
      </Count.Provider>
    );
    function useBoth() {
      const [{ text }, setText] = useTracked();
      return {
        text,
        setText,
        count: useContextSelector(Count, ([count]) => count),
        setCount: useContextSelector(Count, ([, set]) => set),
      };
    }
    const { result } = renderHook(useBoth, { wrapper });
    await act(async () => (result.current.setCount(1), result.current.setText({ text: 'b' })));
    expect(result.current).toMatchObject({ count: 1, text: 'b' });
  });

  it('ViewTransition passes its children through', () => {
    expect(renderHook(() => 'seen', { wrapper: (props) => <ViewTransition {...props} /> }).result.current).toBe('seen');
  });

  const items = (Item) =>
    ['a', 'b'].map((id) => (
      <Item key={id} id={id}>
        {id}
      </Item>
    ));
  const Preloading = () => void preload('/a.css', { as: 'style' });

  it.each(
    Object.entries({
      "Radix's dialog": (
        <Radix.Root open>
          <Radix.Portal>
            <Radix.Overlay />
            <Radix.Content>
              <Radix.Title>Title</Radix.Title>
              <Radix.Description>Text</Radix.Description>
            </Radix.Content>
          </Radix.Portal>
        </Radix.Root>
      ),
      "Headless UI's dialog": (
        <HeadlessDialog open onClose={() => {}}>
          <DialogPanel>
            <button>Close</button>
          </DialogPanel>
        </HeadlessDialog>
      ),
      "React Aria's dialog": (
        <Aria.Modal isOpen>
          <Aria.Dialog>
            <Aria.Heading slot="title">Title</Aria.Heading>
          </Aria.Dialog>
        </Aria.Modal>
      ),
      "React Aria's ListBox": <Aria.ListBox aria-label="list">{items(Aria.ListBoxItem)}</Aria.ListBox>,
      "React Aria's Select": (
        <Aria.Select aria-label="select">
          <Aria.Button>
            <Aria.SelectValue />
          </Aria.Button>
          <Aria.Popover>
            <Aria.ListBox>{items(Aria.ListBoxItem)}</Aria.ListBox>
          </Aria.Popover>
        </Aria.Select>
      ),
      "React Aria's Tabs": (
        <Aria.Tabs>
          <Aria.TabList aria-label="tabs">{items(Aria.Tab)}</Aria.TabList>
          {items(Aria.TabPanel)}
        </Aria.Tabs>
      ),
      preload: <Preloading />,
    }),
  )('%s can be in the wrapper, in silence', async (_, markup) => {
    let rendered;
    await act(async () => void (rendered = renderHook(() => 'seen', { wrapper: around(markup) })));
    await act(() => new Promise((resolve) => setTimeout(resolve, 40)));
    expect(rendered.result.current).toBe('seen');
    rendered.unmount();
    expect([console.error.mock.calls, console.warn.mock.calls]).toEqual([[], []]);
  });
});
