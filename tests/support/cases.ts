/** Of cases that are slow and differ little, `npm test` runs the first few, and every other suite all. */
export const firstOf = <Case>(kept: number, cases: Case[]) => (process.env.FEWER_CASES ? cases.slice(0, kept) : cases);
