// Its types take up lines that a compiler drops, so only a source map leads back to lines 15 and 16.
import { useEffect, useState } from 'react';

interface Selection {
  selectedId: string | undefined;
  select(id: string): void;
}

type Options = {
  onChange?(id: string | undefined): void;
};

export function useSelection(options: Options): Selection {
  const { onChange } = options;
  const [selectedId, select] = useState<string>();
  useEffect(() => onChange?.(selectedId), [onChange, selectedId]);
  return { selectedId, select };
}
