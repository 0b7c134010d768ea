import { dependency, feature } from 'detent';
import { query } from 'detent/query';

export const Api = dependency('Api', {
  live: () => ({ headline: async (topic: string) => `All about ${topic}` }),
});

const Headline = query('Headline', (topic: string, deps) => ({
  queryKey: ['headline', topic],
  queryFn: () => deps.get(Api).headline(topic),
}));

export const News = feature({
  name: 'News',
  state: () => ({ headline: Headline.state('sport') }),
  children: { headline: Headline },
}).reduce({});
