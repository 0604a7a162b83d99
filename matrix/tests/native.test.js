import { explore, shallow } from 'jooks/explore';
import { act, renderHook, waitFor } from 'jooks/testing-library/async';
import { useCallback, useEffect, useState } from 'react';
import { Dimensions, Pressable, Text, TextInput, useWindowDimensions, View } from 'react-native';

it("runs React Native's hooks inside its components", async () => {
  const { result } = await renderHook(useWindowDimensions, { wrapper: View });
  await act(() => Dimensions.set({ window: { ...result.current, width: 123 } }));
  expect(result.current.width).toBe(123);
});

it('waits on fake timers', async () => {
  jest.useFakeTimers();
  const { result } = await renderHook(() => {
    const [isDone, set] = useState(false);
    useEffect(() => void setTimeout(set, 500, true), []);
    return isDone;
  });
  await waitFor(() => expect(result.current).toBe(true));
});

it("explores a component of React Native's elements", async () => {
  function Note() {
    const [text, setText] = useState('');
    const [saved, setSaved] = useState('');
    const save = useCallback(() => setSaved(text), []);
    return (
      <View>
        <TextInput placeholder="Note" onChangeText={setText} />
        <Pressable onPress={save}>
          <Text>Save</Text>
        </Pressable>
        <Text>{saved}</Text>
      </View>
    );
  }
  await expect(explore(() => shallow(Note))).rejects.toThrow(
    /type "apple" into <TextInput placeholder="Note">\n +press <\w+>Save\n+ +<Text> #2 shows nothing; with new values: "apple"/,
  );
});
