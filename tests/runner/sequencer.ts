import { BaseSequencer, type TestSpecification } from 'vitest/node';

const rendersViews = ({ moduleId }: TestSpecification): boolean => /\.[jt]sx$/.test(moduleId);

/** Keeps the files that use jsdom together, since a worker is replaced when the environment changes. */
export class Sequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    return [...sorted.filter((file) => !rendersViews(file)), ...sorted.filter(rendersViews)];
  }
}
