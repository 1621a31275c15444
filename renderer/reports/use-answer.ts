import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/errors';

/** The answer to the latest question. The one before stays until it comes. `question` must keep its identity. */
export function useAnswer<Answer>(question: () => Promise<Answer>): {
  answer?: Answer;
  problem?: string;
  isAsking: boolean;
} {
  const [latest, setLatest] = useState<{ answer?: Answer; problem?: string; question?: unknown }>({});
  useEffect(() => {
    let isWanted = true;
    question().then(
      (answer) => isWanted && setLatest({ answer, question }),
      (error: unknown) => isWanted && setLatest({ problem: messageOf(error), question }),
    );
    return () => {
      isWanted = false;
    };
  }, [question]);
  return { ...latest, isAsking: latest.question !== question };
}
