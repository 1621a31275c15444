import type { ReactElement } from 'react';
import { useGuard } from './guard';

export function GuardHint(): ReactElement {
  const hint = useGuard(({ armed }) => armed?.hint);
  return (
    <p className="guard-hint" role="status" aria-label="Guard">
      {hint}
    </p>
  );
}
