import { explore } from 'jooks/explore';
import { useEffect, useState } from 'react';

export const inputs = ['a', 'b'];

export const racy = (load) =>
  function useRacy(query) {
    const [answer, set] = useState();
    useEffect(() => void load(query).then((value) => set(() => value)), [query]);
    return answer;
  };

export const sound = (load) =>
  function useSound(query) {
    const [answer, set] = useState();
    useEffect(() => {
      let isWanted = true;
      load(query).then((value) => isWanted && set(() => value));
      return () => void (isWanted = false);
    }, [query]);
    return answer;
  };

/** `holds`, or the laws that are broken, or the text of a refusal. */
export const verdictOf = (use, options) =>
  explore(use, { inputs, depth: 2, ...options }).then(
    () => 'holds',
    (error) => error.findings?.map(({ law }) => law).join() ?? `refused: ${error.message}`,
  );
