import type { Edit, TestFile } from './test-file';

/** The edits that one test has asked for, through however many stores. */
export class Recording {
  private readonly edits: Edit[] = [];
  private readonly notes: { line: number; what: string }[] = [];
  private file?: TestFile;

  constructor(private readonly test: string) {}

  add(file: TestFile, edit: Edit, line: number, what: string): void {
    this.file = file;
    this.edits.push(edit);
    this.notes.push({ line, what });
  }

  /** Writes the file, and throws to say so: a test that recorded has checked nothing. */
  conclude(): void {
    if (!this.file) return;
    const notes = this.notes.map(({ line, what }) => `    line ${line}: ${what}`).join('\n');
    try {
      this.file.save(this.test, this.edits);
    } catch (cause) {
      const message = `Nothing was recorded, because ${(cause as Error).message}. Run it again, to record:\n\n${notes}`;
      throw Object.assign(new Error(message, { cause }), { code: 'cannot-record' });
    }
    const message =
      `Detent recorded into this test:\n\n${notes}\n\n` +
      'It wrote what the feature does, which may not be what it should do. Read the change, and run the test again.';
    const error = Object.assign(new Error(message), { code: 'recorded' });
    error.stack = `Error: ${message}`;
    throw error;
  }
}
