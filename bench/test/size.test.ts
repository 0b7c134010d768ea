import { describe, expect, it } from 'vitest';
import { CORE, gzipped, minified, TYPICAL } from '../src/size/size';

// What the bundle weighs today, so that it cannot creep.
const BUDGET = 22_150;

describe('a typical app’s production bundle', () => {
  it('stays within its budget', () => {
    expect(gzipped(TYPICAL)).toBeLessThanOrEqual(BUDGET);
  });

  it.each([
    ['stacks', 'stack-id-reused', 'stack'],
    ['equal', 'detent.equal', 'equal'],
    ['Uuid', 'randomUUID', 'Uuid'],
    ['saved state', 'pagehide', 'stored'],
    ['printChanges', '(no change)', 'printChanges'],
  ])('has %s only when that is imported', (_, mark, name) => {
    expect(minified(`${CORE} export { ${name} } from 'detent';`)).toContain(mark);
    expect(minified(TYPICAL)).not.toContain(mark);
  });

  it('keeps the codes, and leaves out the advice and the development checks', () => {
    const bundle = minified(TYPICAL);
    expect(bundle).toContain('missing-child');
    expect(bundle).not.toMatch(/Nothing changed|invalid-definition|process\.env/);
  });

  it.each(['detent', 'detent/react', 'detent/replay'])(
    'gains nothing from a bare import of %s',
    (entry) => {
      expect(minified(`import '${entry}';`)).toBe('');
    },
  );
});
