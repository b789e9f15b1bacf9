/** Remembers what the server has answered, so that an undo or a new name needs no solving. */

/** The questions and answers that are kept have at most this many characters in all. */
const MAX_CHARACTERS = 8_000_000;

/** Answers as JSON text, by the text of their questions. Those that were used longest ago are dropped first. */
export class KnownAnswers {
  private readonly answers = new Map<string, string>();
  private characters = 0;

  constructor(private readonly maxCharacters = MAX_CHARACTERS) {}

  get(question: string): string | undefined {
    const answer = this.answers.get(question);
    if (answer !== undefined) this.set(question, answer);
    return answer;
  }

  set(question: string, answer: string): void {
    this.drop(question);
    this.answers.set(question, answer);
    this.characters += question.length + answer.length;
    for (const oldest of this.answers.keys()) {
      if (this.characters <= this.maxCharacters) break;
      this.drop(oldest);
    }
  }

  private drop(question: string): void {
    const answer = this.answers.get(question);
    if (answer !== undefined) this.characters -= question.length + answer.length;
    this.answers.delete(question);
  }
}
