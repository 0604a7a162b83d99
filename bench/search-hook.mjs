import React from 'react';

export function useSearch(query, search, isFixed = true) {
  const [found, setFound] = React.useState([]);
  React.useEffect(() => {
    let isWanted = true;
    search(query).then((answer) => isWanted && setFound(answer));
    if (isFixed) return () => void (isWanted = false);
  }, [query, search]);
  return found;
}
