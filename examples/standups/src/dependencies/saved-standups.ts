import { stored } from 'detent';
import * as z from 'zod/mini';
import { Standup } from '../model/standup';

const hasUniqueIds = (standups: Standup[]): boolean =>
  new Set(standups.map(({ id }) => id)).size === standups.length;

export const SavedStandups = stored('standups', {
  debounce: 1000,
  schema: z.array(Standup).check(z.refine(hasUniqueIds, 'two standups have the same id')),
});
