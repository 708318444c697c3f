/** How a reader dealt with a question. If they skipped it, the guess is null. */
interface Settled {
  guess: unknown;
}

/** The guesses of one page, each under the words of its question. */
interface Guesses {
  get(question: string): Settled | undefined;
  /** With no second argument, the question is open again. */
  set(question: string, settled?: Settled): void;
  /** Be told after any change, in this tab or another. */
  watch(listener: () => void): void;
}

/** One kind of guess, as it is drawn. */
interface Asking {
  /** Whether a stored guess can still be shown. A new edition may have other choices or axes. */
  fits(guess: unknown): boolean;
  /** Show the answer, with a guess that fits or with null. */
  answer(guess: any): void;
}

interface Window {
  /** Left by a veil, for the toys. A slide has none, so it keeps no guess. */
  spinquantGuesses?: Guesses;
}
